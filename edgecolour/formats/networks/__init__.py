"""What a reader of graphs and streams is asked, and what it builds."""
