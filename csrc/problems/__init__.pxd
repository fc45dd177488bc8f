# Rules of ready-made problems that both front ends share.
