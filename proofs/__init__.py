"""The paper's argument, claim by claim. `paper/` states it, `machinery/` checks it; see docs/proofs.md."""
