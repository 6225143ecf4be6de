"""When each rank test is used, and what it rests on."""
