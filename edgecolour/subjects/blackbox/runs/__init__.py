"""One case on the code under test: when it is asked, the rerun, and the confirmation."""
