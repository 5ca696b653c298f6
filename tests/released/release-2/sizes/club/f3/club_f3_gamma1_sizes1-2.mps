* qcgen: MQC by f3, gamma = 1, sizes 1..2
* Graph of 6 vertices and 5 edges
* The objective is negated: minimise
NAME club_f3_gamma1_sizes1-2 FREE
ROWS
 N obj
 G c2a
 E c2b
 E c2c
 L c2d_1_2
 L c2d_1_3
 L c2d_2_3
 L c2d_3_4
 L c2d_5_6
 L c2e_1_2
 L c2e_1_3
 L c2e_2_3
 L c2e_3_4
 L c2e_5_6
COLUMNS
 MARKER 'MARKER' 'INTORG'
 x_1 obj -1 c2b 1
 x_1 c2d_1_2 -1 c2d_1_3 -1
 x_2 obj -1 c2b 1
 x_2 c2d_2_3 -1 c2e_1_2 -1
 x_3 obj -1 c2b 1
 x_3 c2d_3_4 -1 c2e_1_3 -1
 x_3 c2e_2_3 -1
 x_4 obj -1 c2b 1
 x_4 c2e_3_4 -1
 x_5 obj -1 c2b 1
 x_5 c2d_5_6 -1
 x_6 obj -1 c2b 1
 x_6 c2e_5_6 -1
 MARKER 'MARKER' 'INTEND'
 y_1_2 c2a 1 c2d_1_2 1
 y_1_2 c2e_1_2 1
 y_1_3 c2a 1 c2d_1_3 1
 y_1_3 c2e_1_3 1
 y_2_3 c2a 1 c2d_2_3 1
 y_2_3 c2e_2_3 1
 y_3_4 c2a 1 c2d_3_4 1
 y_3_4 c2e_3_4 1
 y_5_6 c2a 1 c2d_5_6 1
 y_5_6 c2e_5_6 1
 z_1 c2b -1 c2c 1
 z_2 c2a -1 c2b -2
 z_2 c2c 1
RHS
 RHS c2c 1
BOUNDS
 UP BND x_1 1
 UP BND x_2 1
 UP BND x_3 1
 UP BND x_4 1
 UP BND x_5 1
 UP BND x_6 1
ENDATA
