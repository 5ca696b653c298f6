* qcgen: MCQC by f3+mpr-compact, gamma = 2/3, sizes 1..6
* Graph of 6 vertices and 5 edges
* The objective is negated: minimise
NAME club_f3+mpr-compact_gamma2over3 FREE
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
 E c3size
 E c3a
 L c3b_1
 L c3b_2
 L c3b_3
 L c3b_4
 L c3b_5
 L c3b_6
 G c3c_1
 G c3c_2
 G c3c_3
 G c3c_4
 G c3c_5
 G c3c_6
 L c3d_1
 L c3d_2
 L c3d_3
 L c3d_4
 L c3d_5
 L c3d_6
 G c3e_1
 G c3e_2
 G c3e_3
 G c3e_4
 G c3e_5
 G c3e_6
 L c3f_1
 L c3f_2
 L c3f_3
 L c3f_4
 L c3f_5
 L c3f_6
 G c3g_1_2
 G c3g_1_3
 G c3g_2_3
 G c3g_3_4
 G c3g_5_6
 L c3h_1_2
 L c3h_1_3
 L c3h_2_3
 L c3h_3_4
 L c3h_5_6
COLUMNS
 MARKER 'MARKER' 'INTORG'
 x_1 obj -1 c2b 1
 x_1 c2d_1_2 -1 c2d_1_3 -1
 x_1 c3size -1 c3b_1 -1
 x_1 c3e_1 -6 c3f_1 6
 x_2 obj -1 c2b 1
 x_2 c2d_2_3 -1 c2e_1_2 -1
 x_2 c3size -1 c3b_2 -1
 x_2 c3e_2 -6 c3f_2 6
 x_3 obj -1 c2b 1
 x_3 c2d_3_4 -1 c2e_1_3 -1
 x_3 c2e_2_3 -1 c3size -1
 x_3 c3b_3 -1 c3e_3 -6
 x_3 c3f_3 6
 x_4 obj -1 c2b 1
 x_4 c2e_3_4 -1 c3size -1
 x_4 c3b_4 -1 c3e_4 -6
 x_4 c3f_4 6
 x_5 obj -1 c2b 1
 x_5 c2d_5_6 -1 c3size -1
 x_5 c3b_5 -1 c3e_5 -6
 x_5 c3f_5 6
 x_6 obj -1 c2b 1
 x_6 c2e_5_6 -1 c3size -1
 x_6 c3b_6 -1 c3e_6 -6
 x_6 c3f_6 6
 MARKER 'MARKER' 'INTEND'
 y_1_2 c2a 1 c2d_1_2 1
 y_1_2 c2e_1_2 1 c3g_1_2 5
 y_1_2 c3h_1_2 -5
 y_1_3 c2a 1 c2d_1_3 1
 y_1_3 c2e_1_3 1 c3g_1_3 5
 y_1_3 c3h_1_3 -5
 y_2_3 c2a 1 c2d_2_3 1
 y_2_3 c2e_2_3 1 c3g_2_3 5
 y_2_3 c3h_2_3 -5
 y_3_4 c2a 1 c2d_3_4 1
 y_3_4 c2e_3_4 1 c3g_3_4 5
 y_3_4 c3h_3_4 -5
 y_5_6 c2a 1 c2d_5_6 1
 y_5_6 c2e_5_6 1 c3g_5_6 5
 y_5_6 c3h_5_6 -5
 z_1 c2b -1 c2c 1
 z_2 c2a -1 c2b -2
 z_2 c2c 1
 z_3 c2a -2 c2b -3
 z_3 c2c 1
 z_4 c2a -4 c2b -4
 z_4 c2c 1
 z_5 c2a -7 c2b -5
 z_5 c2c 1
 z_6 c2a -10 c2b -6
 z_6 c2c 1
 size c3size 1
 size c3c_1 -1 c3c_2 -1
 size c3c_3 -1 c3c_4 -1
 size c3c_5 -1 c3c_6 -1
 size c3d_1 -1 c3d_2 -1
 size c3d_3 -1 c3d_4 -1
 size c3d_5 -1 c3d_6 -1
 MARKER 'MARKER' 'INTORG'
 c_1 c3a 1 c3b_1 1
 c_1 c3c_1 -6 c3d_1 6
 c_1 c3e_1 6 c3f_1 -6
 c_2 c3a 1 c3b_2 1
 c_2 c3c_2 -6 c3d_2 6
 c_2 c3e_2 6 c3f_2 -6
 c_3 c3a 1 c3b_3 1
 c_3 c3c_3 -6 c3d_3 6
 c_3 c3e_3 6 c3f_3 -6
 c_4 c3a 1 c3b_4 1
 c_4 c3c_4 -6 c3d_4 6
 c_4 c3e_4 6 c3f_4 -6
 c_5 c3a 1 c3b_5 1
 c_5 c3c_5 -6 c3d_5 6
 c_5 c3e_5 6 c3f_5 -6
 c_6 c3a 1 c3b_6 1
 c_6 c3c_6 -6 c3d_6 6
 c_6 c3e_6 6 c3f_6 -6
 MARKER 'MARKER' 'INTEND'
 f_1_2 c3c_1 1 c3c_2 -1
 f_1_2 c3d_1 1 c3d_2 -1
 f_1_2 c3e_1 1 c3e_2 -1
 f_1_2 c3f_1 1 c3f_2 -1
 f_1_2 c3g_1_2 1 c3h_1_2 1
 f_1_3 c3c_1 1 c3c_3 -1
 f_1_3 c3d_1 1 c3d_3 -1
 f_1_3 c3e_1 1 c3e_3 -1
 f_1_3 c3f_1 1 c3f_3 -1
 f_1_3 c3g_1_3 1 c3h_1_3 1
 f_2_3 c3c_2 1 c3c_3 -1
 f_2_3 c3d_2 1 c3d_3 -1
 f_2_3 c3e_2 1 c3e_3 -1
 f_2_3 c3f_2 1 c3f_3 -1
 f_2_3 c3g_2_3 1 c3h_2_3 1
 f_3_4 c3c_3 1 c3c_4 -1
 f_3_4 c3d_3 1 c3d_4 -1
 f_3_4 c3e_3 1 c3e_4 -1
 f_3_4 c3f_3 1 c3f_4 -1
 f_3_4 c3g_3_4 1 c3h_3_4 1
 f_5_6 c3c_5 1 c3c_6 -1
 f_5_6 c3d_5 1 c3d_6 -1
 f_5_6 c3e_5 1 c3e_6 -1
 f_5_6 c3f_5 1 c3f_6 -1
 f_5_6 c3g_5_6 1 c3h_5_6 1
RHS
 RHS c2c 1
 RHS c3a 1
 RHS c3c_1 -7
 RHS c3c_2 -7
 RHS c3c_3 -7
 RHS c3c_4 -7
 RHS c3c_5 -7
 RHS c3c_6 -7
 RHS c3d_1 5
 RHS c3d_2 5
 RHS c3d_3 5
 RHS c3d_4 5
 RHS c3d_5 5
 RHS c3d_6 5
 RHS c3e_1 -7
 RHS c3e_2 -7
 RHS c3e_3 -7
 RHS c3e_4 -7
 RHS c3e_5 -7
 RHS c3e_6 -7
 RHS c3f_1 5
 RHS c3f_2 5
 RHS c3f_3 5
 RHS c3f_4 5
 RHS c3f_5 5
 RHS c3f_6 5
BOUNDS
 UP BND x_1 1
 UP BND x_2 1
 UP BND x_3 1
 UP BND x_4 1
 UP BND x_5 1
 UP BND x_6 1
 UP BND c_1 1
 UP BND c_2 1
 UP BND c_3 1
 UP BND c_4 1
 UP BND c_5 1
 UP BND c_6 1
 FR BND f_1_2
 FR BND f_1_3
 FR BND f_2_3
 FR BND f_3_4
 FR BND f_5_6
ENDATA
