"""Tools that measure this project itself: its speed, and which faults it catches."""
