"""The only place that talks to SCIP, HiGHS and Gurobi."""
