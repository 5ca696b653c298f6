* qcgen: MCQC by f3+cstree, gamma = 2/3, sizes 3..3
* Graph of 6 vertices and 5 edges
* Included: x_1 x_4
* Excluded: x_2
* Tightened with known answers: not the model of the paper
* The objective is negated: minimise
NAME club_f3+cstree_gamma2over3_with1-4_without2_tight FREE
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
 E c5a_1
 E c5a_2
 E c5a_3
 E c5a_4
 E c5a_5
 E c5a_6
 E c5b
 E c5c_1
 E c5c_2
 E c5c_3
 E c5c_4
 E c5c_5
 E c5c_6
 G c5d_1_2
 G c5d_1_3
 G c5d_2_3
 G c5d_3_4
 G c5d_5_6
 G c5d_2_1
 G c5d_3_1
 G c5d_3_2
 G c5d_4_3
 G c5d_6_5
 G c5d_0_1
 G c5d_0_2
 G c5d_0_3
 G c5d_0_4
 G c5d_0_5
 G c5d_0_6
 L c5e_1_2
 L c5e_1_3
 L c5e_2_3
 L c5e_3_4
 L c5e_5_6
 L c5e_2_1
 L c5e_3_1
 L c5e_3_2
 L c5e_4_3
 L c5e_6_5
 L c5f_0_1
 L c5f_0_2
 L c5f_0_3
 L c5f_0_4
 L c5f_0_5
 L c5f_0_6
 E c5g
 L c5h_1_2
 L c5h_1_3
 L c5h_2_3
 L c5h_3_4
 L c5h_5_6
 E included_1
 E included_4
 E excluded_2
COLUMNS
 MARKER 'MARKER' 'INTORG'
 x_1 obj -1 c2b 1
 x_1 c2d_1_2 -1 c2d_1_3 -1
 x_1 c5a_1 -1 c5c_1 -1
 x_1 c5g -1 included_1 1
 x_2 obj -1 c2b 1
 x_2 c2d_2_3 -1 c2e_1_2 -1
 x_2 c5a_2 -1 c5c_2 -1
 x_2 c5g -1 excluded_2 1
 x_3 obj -1 c2b 1
 x_3 c2d_3_4 -1 c2e_1_3 -1
 x_3 c2e_2_3 -1 c5a_3 -1
 x_3 c5c_3 -1 c5g -1
 x_4 obj -1 c2b 1
 x_4 c2e_3_4 -1 c5a_4 -1
 x_4 c5c_4 -1 c5g -1
 x_4 included_4 1
 x_5 obj -1 c2b 1
 x_5 c2d_5_6 -1 c5a_5 -1
 x_5 c5c_5 -1 c5g -1
 x_6 obj -1 c2b 1
 x_6 c2e_5_6 -1 c5a_6 -1
 x_6 c5c_6 -1 c5g -1
 MARKER 'MARKER' 'INTEND'
 y_1_2 c2a 1 c2d_1_2 1
 y_1_2 c2e_1_2 1 c5h_1_2 -1
 y_1_3 c2a 1 c2d_1_3 1
 y_1_3 c2e_1_3 1 c5h_1_3 -1
 y_2_3 c2a 1 c2d_2_3 1
 y_2_3 c2e_2_3 1 c5h_2_3 -1
 y_3_4 c2a 1 c2d_3_4 1
 y_3_4 c2e_3_4 1 c5h_3_4 -1
 y_5_6 c2a 1 c2d_5_6 1
 y_5_6 c2e_5_6 1 c5h_5_6 -1
 z_3 c2a -2 c2b -3
 z_3 c2c 1
 MARKER 'MARKER' 'INTORG'
 v_1_2 c5a_2 1 c5d_1_2 -1
 v_1_2 c5e_1_2 -2 c5h_1_2 1
 v_1_3 c5a_3 1 c5d_1_3 -1
 v_1_3 c5e_1_3 -2 c5h_1_3 1
 v_2_3 c5a_3 1 c5d_2_3 -1
 v_2_3 c5e_2_3 -2 c5h_2_3 1
 v_3_4 c5a_4 1 c5d_3_4 -1
 v_3_4 c5e_3_4 -2 c5h_3_4 1
 v_5_6 c5a_6 1 c5d_5_6 -1
 v_5_6 c5e_5_6 -2 c5h_5_6 1
 v_2_1 c5a_1 1 c5d_2_1 -1
 v_2_1 c5e_2_1 -2 c5h_1_2 1
 v_3_1 c5a_1 1 c5d_3_1 -1
 v_3_1 c5e_3_1 -2 c5h_1_3 1
 v_3_2 c5a_2 1 c5d_3_2 -1
 v_3_2 c5e_3_2 -2 c5h_2_3 1
 v_4_3 c5a_3 1 c5d_4_3 -1
 v_4_3 c5e_4_3 -2 c5h_3_4 1
 v_6_5 c5a_5 1 c5d_6_5 -1
 v_6_5 c5e_6_5 -2 c5h_5_6 1
 v_0_1 c5a_1 1 c5b 1
 v_0_1 c5d_0_1 -1 c5f_0_1 -3
 v_0_2 c5a_2 1 c5b 1
 v_0_2 c5d_0_2 -1 c5f_0_2 -3
 v_0_3 c5a_3 1 c5b 1
 v_0_3 c5d_0_3 -1 c5f_0_3 -3
 v_0_4 c5a_4 1 c5b 1
 v_0_4 c5d_0_4 -1 c5f_0_4 -3
 v_0_5 c5a_5 1 c5b 1
 v_0_5 c5d_0_5 -1 c5f_0_5 -3
 v_0_6 c5a_6 1 c5b 1
 v_0_6 c5d_0_6 -1 c5f_0_6 -3
 MARKER 'MARKER' 'INTEND'
 f_1_2 c5c_1 -1 c5c_2 1
 f_1_2 c5d_1_2 1 c5e_1_2 1
 f_1_3 c5c_1 -1 c5c_3 1
 f_1_3 c5d_1_3 1 c5e_1_3 1
 f_2_3 c5c_2 -1 c5c_3 1
 f_2_3 c5d_2_3 1 c5e_2_3 1
 f_3_4 c5c_3 -1 c5c_4 1
 f_3_4 c5d_3_4 1 c5e_3_4 1
 f_5_6 c5c_5 -1 c5c_6 1
 f_5_6 c5d_5_6 1 c5e_5_6 1
 f_2_1 c5c_1 1 c5c_2 -1
 f_2_1 c5d_2_1 1 c5e_2_1 1
 f_3_1 c5c_1 1 c5c_3 -1
 f_3_1 c5d_3_1 1 c5e_3_1 1
 f_3_2 c5c_2 1 c5c_3 -1
 f_3_2 c5d_3_2 1 c5e_3_2 1
 f_4_3 c5c_3 1 c5c_4 -1
 f_4_3 c5d_4_3 1 c5e_4_3 1
 f_6_5 c5c_5 1 c5c_6 -1
 f_6_5 c5d_6_5 1 c5e_6_5 1
 f_0_1 c5c_1 1 c5d_0_1 1
 f_0_1 c5f_0_1 1 c5g 1
 f_0_2 c5c_2 1 c5d_0_2 1
 f_0_2 c5f_0_2 1 c5g 1
 f_0_3 c5c_3 1 c5d_0_3 1
 f_0_3 c5f_0_3 1 c5g 1
 f_0_4 c5c_4 1 c5d_0_4 1
 f_0_4 c5f_0_4 1 c5g 1
 f_0_5 c5c_5 1 c5d_0_5 1
 f_0_5 c5f_0_5 1 c5g 1
 f_0_6 c5c_6 1 c5d_0_6 1
 f_0_6 c5f_0_6 1 c5g 1
RHS
 RHS c2c 1
 RHS c5b 1
 RHS included_1 1
 RHS included_4 1
BOUNDS
 UP BND x_1 1
 UP BND x_2 1
 UP BND x_3 1
 UP BND x_4 1
 UP BND x_5 1
 UP BND x_6 1
 UP BND v_1_2 1
 UP BND v_1_3 1
 UP BND v_2_3 1
 UP BND v_3_4 1
 UP BND v_5_6 1
 UP BND v_2_1 1
 UP BND v_3_1 1
 UP BND v_3_2 1
 UP BND v_4_3 1
 UP BND v_6_5 1
 UP BND v_0_1 1
 UP BND v_0_2 1
 UP BND v_0_3 1
 UP BND v_0_4 1
 UP BND v_0_5 1
 UP BND v_0_6 1
ENDATA
