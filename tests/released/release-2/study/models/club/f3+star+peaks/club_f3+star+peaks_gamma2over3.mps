* qcgen: MCQC by f3+star+peaks, gamma = 2/3, sizes 1..6
* Graph of 6 vertices and 5 edges
* The objective is negated: minimise
NAME club_f3+star+peaks_gamma2over3 FREE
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
 E one_root
 E no_run
 G peak_1
 G peak_2
 G peak_3
 G peak_4
 G peak_5
 G peak_6
 G cluster_1
 G cluster_2
 L moat
COLUMNS
 MARKER 'MARKER' 'INTORG'
 x_1 obj -1 c2b 1
 x_1 c2d_1_2 -1 c2d_1_3 -1
 x_1 peak_1 -1 peak_2 1
 x_1 peak_3 1
 x_2 obj -1 c2b 1
 x_2 c2d_2_3 -1 c2e_1_2 -1
 x_2 peak_2 -1 peak_3 1
 x_3 obj -1 c2b 1
 x_3 c2d_3_4 -1 c2e_1_3 -1
 x_3 c2e_2_3 -1 peak_3 -1
 x_3 peak_4 1
 x_4 obj -1 c2b 1
 x_4 c2e_3_4 -1 peak_4 -1
 x_5 obj -1 c2b 1
 x_5 c2d_5_6 -1 peak_5 -1
 x_5 peak_6 1 cluster_1 -1
 x_6 obj -1 c2b 1
 x_6 c2e_5_6 -1 peak_6 -1
 x_6 cluster_2 -1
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
 z_3 c2a -2 c2b -3
 z_3 c2c 1
 z_4 c2a -4 c2b -4
 z_4 c2c 1
 s_1 one_root 1 peak_1 1
 s_2 one_root 1 peak_2 1
 s_3 one_root 1 peak_3 1
 s_4 one_root 1 peak_4 1
 s_5 one_root 1 peak_5 1
 s_5 moat -1
 s_6 one_root 1 peak_6 1
 s_6 moat -1
 p_0 no_run 1
 t_1 cluster_1 1 cluster_2 1
 t_1 moat 1
RHS
 RHS c2c 1
 RHS one_root 1
BOUNDS
 UP BND x_1 1
 UP BND x_2 1
 UP BND x_3 1
 UP BND x_4 1
 UP BND x_5 1
 UP BND x_6 1
 UP BND p_0 1
ENDATA
