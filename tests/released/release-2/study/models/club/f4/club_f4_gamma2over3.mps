* qcgen: MQC by f4, gamma = 2/3, sizes 1..6
* Graph of 6 vertices and 5 edges
* The objective is negated: minimise
NAME club_f4_gamma2over3 FREE
ROWS
 N obj
 G density
 E size
 E one_size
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
 x_1 obj -1 size 1
 x_1 chosen_1 -2 neighbours_2 -1
 x_1 neighbours_3 -1
 x_2 obj -1 size 1
 x_2 chosen_2 -2 neighbours_1 -1
 x_2 neighbours_3 -1
 x_3 obj -1 size 1
 x_3 chosen_3 -3 neighbours_1 -1
 x_3 neighbours_2 -1 neighbours_4 -1
 x_4 obj -1 size 1
 x_4 chosen_4 -1 neighbours_3 -1
 x_5 obj -1 size 1
 x_5 chosen_5 -1 neighbours_6 -1
 x_6 obj -1 size 1
 x_6 chosen_6 -1 neighbours_5 -1
 MARKER 'MARKER' 'INTEND'
 v_1 density 1 chosen_1 1
 v_1 neighbours_1 1
 v_2 density 1 chosen_2 1
 v_2 neighbours_2 1
 v_3 density 1 chosen_3 1
 v_3 neighbours_3 1
 v_4 density 1 chosen_4 1
 v_4 neighbours_4 1
 v_5 density 1 chosen_5 1
 v_5 neighbours_5 1
 v_6 density 1 chosen_6 1
 v_6 neighbours_6 1
 z_1 size -1 one_size 1
 z_2 density -2 size -2
 z_2 one_size 1
 z_3 density -4 size -3
 z_3 one_size 1
 z_4 density -8 size -4
 z_4 one_size 1
 z_5 density -14 size -5
 z_5 one_size 1
 z_6 density -20 size -6
 z_6 one_size 1
RHS
 RHS one_size 1
BOUNDS
 UP BND x_1 1
 UP BND x_2 1
 UP BND x_3 1
 UP BND x_4 1
 UP BND x_5 1
 UP BND x_6 1
ENDATA
