* Incomplete without the cuts of a plug-in: stored-stars
* qcgen: DKS by m1+stored-stars, k = 3
* Graph of 6 vertices and 5 edges
* The objective is negated: minimise
NAME club_m1+stored-stars_k3 FREE
ROWS
 N obj
 E c1a
 L c1b_1_2
 L c1b_1_3
 L c1b_2_3
 L c1b_3_4
 L c1b_5_6
 L c1c_1_2
 L c1c_1_3
 L c1c_2_3
 L c1c_3_4
 L c1c_5_6
COLUMNS
 MARKER 'MARKER' 'INTORG'
 x_1 c1a 1 c1b_1_2 -1
 x_1 c1b_1_3 -1
 x_2 c1a 1 c1b_2_3 -1
 x_2 c1c_1_2 -1
 x_3 c1a 1 c1b_3_4 -1
 x_3 c1c_1_3 -1 c1c_2_3 -1
 x_4 c1a 1 c1c_3_4 -1
 x_5 c1a 1 c1b_5_6 -1
 x_6 c1a 1 c1c_5_6 -1
 MARKER 'MARKER' 'INTEND'
 y_1_2 obj -1 c1b_1_2 1
 y_1_2 c1c_1_2 1
 y_1_3 obj -1 c1b_1_3 1
 y_1_3 c1c_1_3 1
 y_2_3 obj -1 c1b_2_3 1
 y_2_3 c1c_2_3 1
 y_3_4 obj -1 c1b_3_4 1
 y_3_4 c1c_3_4 1
 y_5_6 obj -1 c1b_5_6 1
 y_5_6 c1c_5_6 1
RHS
 RHS c1a 3
BOUNDS
 UP BND x_1 1
 UP BND x_2 1
 UP BND x_3 1
 UP BND x_4 1
 UP BND x_5 1
 UP BND x_6 1
ENDATA
