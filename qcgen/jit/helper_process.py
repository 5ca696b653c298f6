"""What runs in a helper: it compiles the entries that `helpers.py` sends it."""

import gc
import os
import pickle
import sys
import threading
from importlib import import_module

from qcgen.jit import native
from qcgen.jit.entries import ENTRIES


def serve(replies: int) -> None:
    """The helper ends when its input closes, as that does if its parent is killed."""
    # Collecting garbage takes a twentieth of the time, and frees little.
    gc.disable()
    # On Windows, loading scipy's libraries blocks for as long as a thread is reading the input.
    import_module("scipy.linalg")
    from qcgen.jit import linking

    addresses = pickle.load(sys.stdin.buffer)

    def end_with_parent() -> None:
        os.read(sys.stdin.fileno(), 1)
        os._exit(1)

    threading.Thread(target=end_with_parent, daemon=True).start()
    with open(replies, "wb") as stream:

        def reply(message: object) -> None:
            pickle.dump(message, stream)
            stream.flush()

        linking.put_off_linking(on_kernel=lambda: reply("kernel"))
        for home, address, signature in addresses:
            import_module(home)
            job = ENTRIES[address].job(signature)
            result = native.compile_job(job)
            linking.link(result)
            # The name is worked out anew, in case the source has changed since the parent read it.
            reply((job.name(), native.to_bytes(result)))
    os._exit(0)
