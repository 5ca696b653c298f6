"""What the runs show, as numbers and sentences.

Run records enter; summaries, disagreements, optima and findings leave, none of them formatted yet.
Read `runs.py` first: it says what an instance and a method are.
"""
