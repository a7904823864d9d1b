//! Formulations of subresultants and of resultant systems in one unknown.
