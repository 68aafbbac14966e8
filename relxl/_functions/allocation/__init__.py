"""Allocation and structure. The registry loads each module by itself, as most formulas need only one."""
