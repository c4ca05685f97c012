# Three digits for each FAFSA field: its correction flag (0-2), highlight flag (0-1) and verify flag (0-2).
[000, 001, 002, 010, 011, 012, 100, 101, 102, 110, 111, 112, 200, 201, 202, 210, 211, 212]
