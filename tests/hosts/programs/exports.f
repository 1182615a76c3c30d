C     The lines of exports.c that FORTRAN 77 has subroutines for.
      PROGRAM EXPORT
      COMPLEX*16 T, X, TAU, V
      DOUBLE PRECISION B
      INTEGER*4 S
      DATA T, X, TAU /(0.3D0, 0.8D0), (0.6D0, 0.7D0), (0.25D0, 0.5D0)/
      CALL QPRODR(T, X, V, B, S)
      WRITE (*, 10) 'R_bound', V, B, S
      CALL QPRODETA(TAU, V, B, S)
      WRITE (*, 10) 'eta_bound', V, B, S
      CALL QPRODLOGR(T, X, V, S)
      IF (S .EQ. 0) WRITE (*, 10) 'log_R', V
      CALL QPRODLOGETA(TAU, V, S)
      IF (S .EQ. 0) WRITE (*, 10) 'log_eta', V
C     Outside the domain.
      CALL QPRODR(T, 2 * X, V, B, S)
      IF (S .NE. 1) STOP 1
      CALL QPRODLOGETA(-TAU, V, S)
      IF (S .NE. 1) STOP 2
   10 FORMAT (A, 3E26.17, I2)
      END
