* qcgen: DCKS by m1+star+whole+peaks, k = 4
* Graph of 6 vertices and 5 edges
* The objective is negated: minimise
NAME club_m1+star+whole+peaks_k4 FREE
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
 L whole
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
 x_1 c1a 1 c1b_1_2 -1
 x_1 c1b_1_3 -1 peak_1 -1
 x_1 peak_2 1 peak_3 1
 x_2 c1a 1 c1b_2_3 -1
 x_2 c1c_1_2 -1 peak_2 -1
 x_2 peak_3 1
 x_3 c1a 1 c1b_3_4 -1
 x_3 c1c_1_3 -1 c1c_2_3 -1
 x_3 peak_3 -1 peak_4 1
 x_4 c1a 1 c1c_3_4 -1
 x_4 peak_4 -1
 x_5 c1a 1 c1b_5_6 -1
 x_5 peak_5 -1 peak_6 1
 x_5 cluster_1 -1
 x_6 c1a 1 c1c_5_6 -1
 x_6 peak_6 -1 cluster_2 -1
 MARKER 'MARKER' 'INTEND'
 y_1_2 c1b_1_2 1 c1c_1_2 1
 y_1_2 whole -1
 y_1_3 c1b_1_3 1 c1c_1_3 1
 y_1_3 whole -1
 y_2_3 c1b_2_3 1 c1c_2_3 1
 y_2_3 whole -1
 y_3_4 c1b_3_4 1 c1c_3_4 1
 y_3_4 whole -1
 y_5_6 c1b_5_6 1 c1c_5_6 1
 y_5_6 whole -1
 MARKER 'MARKER' 'INTORG'
 total obj -1 whole 1
 MARKER 'MARKER' 'INTEND'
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
 RHS c1a 4
 RHS one_root 1
BOUNDS
 UP BND x_1 1
 UP BND x_2 1
 UP BND x_3 1
 UP BND x_4 1
 UP BND x_5 1
 UP BND x_6 1
 PL BND total
 UP BND p_0 1
ENDATA
