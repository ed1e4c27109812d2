"""Asks for which k three axioms hold in H_k, and looks at a counterexample to one of them."""

import hered

AXIOMS = {
    "extensionality": "∀a ∀b (∀t (t ∈ a ↔ t ∈ b) → a = b)",
    "pairing": "∀a ∀b ∃x (x = {a, b})",
    "union": "∀a ∃x (x = ⋃a)",
}


def braces(s: hered.Set) -> str:
    return "{" + ", ".join(sorted(map(braces, s), key=lambda text: (len(text), text))) + "}"


def main() -> None:
    for name, axiom in AXIOMS.items():
        print(name)
        for line in str(hered.scan(axiom, range(4), timeout=60)).splitlines():
            print(" ", line)

    decision = hered.decide(AXIOMS["union"], k=2, timeout=60)
    if decision.example is not None:
        a = decision.example["a"]
        union = frozenset().union(*a)
        print(f"In H_2, the union of {braces(a)} has {len(union)} members.")

    # Anyone can check the certificate again, without the solver.
    print("verified:", hered.verify(decision.certificate).sentence)


if __name__ == "__main__":
    main()
