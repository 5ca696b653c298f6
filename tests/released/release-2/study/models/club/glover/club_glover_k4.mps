* qcgen: DKS by glover, k = 4
* Graph of 6 vertices and 5 edges
* The objective is negated: minimise
NAME club_glover_k4 FREE
ROWS
 N obj
 E size
 L chosen_1
 L chosen_2
 L chosen_3
 L chosen_4
 L chosen_5
 L chosen_6
 L neighbours_1
 L neighbours_2
 L neighbours_3
 L neighbours_4
 L neighbours_5
 L neighbours_6
COLUMNS
 MARKER 'MARKER' 'INTORG'
 x_1 size 1 chosen_1 -2
 x_1 neighbours_2 -1 neighbours_3 -1
 x_2 size 1 chosen_2 -2
 x_2 neighbours_1 -1 neighbours_3 -1
 x_3 size 1 chosen_3 -3
 x_3 neighbours_1 -1 neighbours_2 -1
 x_3 neighbours_4 -1
 x_4 size 1 chosen_4 -1
 x_4 neighbours_3 -1
 x_5 size 1 chosen_5 -1
 x_5 neighbours_6 -1
 x_6 size 1 chosen_6 -1
 x_6 neighbours_5 -1
 MARKER 'MARKER' 'INTEND'
 v_1 obj -0.5 chosen_1 1
 v_1 neighbours_1 1
 v_2 obj -0.5 chosen_2 1
 v_2 neighbours_2 1
 v_3 obj -0.5 chosen_3 1
 v_3 neighbours_3 1
 v_4 obj -0.5 chosen_4 1
 v_4 neighbours_4 1
 v_5 obj -0.5 chosen_5 1
 v_5 neighbours_5 1
 v_6 obj -0.5 chosen_6 1
 v_6 neighbours_6 1
RHS
 RHS size 4
BOUNDS
 UP BND x_1 1
 UP BND x_2 1
 UP BND x_3 1
 UP BND x_4 1
 UP BND x_5 1
 UP BND x_6 1
ENDATA
