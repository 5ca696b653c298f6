* qcgen: DCKS by m1+star+cflow, k = 4
* Graph of 6 vertices and 5 edges
* The objective is negated: minimise
NAME club_m1+star+cflow_k4 FREE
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
 E c6a
 L c6b_1
 L c6b_2
 L c6b_3
 L c6b_4
 L c6b_5
 L c6b_6
 L c6c_1_2
 L c6c_1_3
 L c6c_2_3
 L c6c_3_4
 L c6c_5_6
 L c6d_2_1
 L c6d_3_1
 L c6d_3_2
 L c6d_4_3
 L c6d_6_5
 E c6e_1
 E c6e_2
 E c6e_3
 E c6e_4
 E c6e_5
 E c6e_6
COLUMNS
 MARKER 'MARKER' 'INTORG'
 x_1 c1a 1 c1b_1_2 -1
 x_1 c1b_1_3 -1 c6b_1 -1
 x_1 c6e_1 -1
 x_2 c1a 1 c1b_2_3 -1
 x_2 c1c_1_2 -1 c6b_2 -1
 x_2 c6e_2 -1
 x_3 c1a 1 c1b_3_4 -1
 x_3 c1c_1_3 -1 c1c_2_3 -1
 x_3 c6b_3 -1 c6e_3 -1
 x_4 c1a 1 c1c_3_4 -1
 x_4 c6b_4 -1 c6e_4 -1
 x_5 c1a 1 c1b_5_6 -1
 x_5 c6b_5 -1 c6e_5 -1
 x_6 c1a 1 c1c_5_6 -1
 x_6 c6b_6 -1 c6e_6 -1
 MARKER 'MARKER' 'INTEND'
 y_1_2 obj -1 c1b_1_2 1
 y_1_2 c1c_1_2 1 c6c_1_2 -4
 y_1_2 c6d_2_1 -4
 y_1_3 obj -1 c1b_1_3 1
 y_1_3 c1c_1_3 1 c6c_1_3 -4
 y_1_3 c6d_3_1 -4
 y_2_3 obj -1 c1b_2_3 1
 y_2_3 c1c_2_3 1 c6c_2_3 -4
 y_2_3 c6d_3_2 -4
 y_3_4 obj -1 c1b_3_4 1
 y_3_4 c1c_3_4 1 c6c_3_4 -4
 y_3_4 c6d_4_3 -4
 y_5_6 obj -1 c1b_5_6 1
 y_5_6 c1c_5_6 1 c6c_5_6 -4
 y_5_6 c6d_6_5 -4
 MARKER 'MARKER' 'INTORG'
 s_1 c6a 1 c6b_1 1
 s_1 c6e_1 4
 s_2 c6a 1 c6b_2 1
 s_2 c6e_2 4
 s_3 c6a 1 c6b_3 1
 s_3 c6e_3 4
 s_4 c6a 1 c6b_4 1
 s_4 c6e_4 4
 s_5 c6a 1 c6b_5 1
 s_5 c6e_5 4
 s_6 c6a 1 c6b_6 1
 s_6 c6e_6 4
 MARKER 'MARKER' 'INTEND'
 f_1_2 c6c_1_2 1 c6e_1 -1
 f_1_2 c6e_2 1
 f_1_3 c6c_1_3 1 c6e_1 -1
 f_1_3 c6e_3 1
 f_2_3 c6c_2_3 1 c6e_2 -1
 f_2_3 c6e_3 1
 f_3_4 c6c_3_4 1 c6e_3 -1
 f_3_4 c6e_4 1
 f_5_6 c6c_5_6 1 c6e_5 -1
 f_5_6 c6e_6 1
 f_2_1 c6d_2_1 1 c6e_1 1
 f_2_1 c6e_2 -1
 f_3_1 c6d_3_1 1 c6e_1 1
 f_3_1 c6e_3 -1
 f_3_2 c6d_3_2 1 c6e_2 1
 f_3_2 c6e_3 -1
 f_4_3 c6d_4_3 1 c6e_3 1
 f_4_3 c6e_4 -1
 f_6_5 c6d_6_5 1 c6e_5 1
 f_6_5 c6e_6 -1
RHS
 RHS c1a 4
 RHS c6a 1
BOUNDS
 UP BND x_1 1
 UP BND x_2 1
 UP BND x_3 1
 UP BND x_4 1
 UP BND x_5 1
 UP BND x_6 1
 UP BND s_1 1
 UP BND s_2 1
 UP BND s_3 1
 UP BND s_4 1
 UP BND s_5 1
 UP BND s_6 1
ENDATA
