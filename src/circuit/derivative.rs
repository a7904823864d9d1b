//! Reverse-mode derivatives of a circuit, as a circuit.
