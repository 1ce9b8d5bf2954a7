"""The words of the problem and its rules. No tables, solvers or I/O."""
