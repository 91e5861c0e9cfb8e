//! Parsers made by `grammar!`, used as a program would use them.

mod cases;
