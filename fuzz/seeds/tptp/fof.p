% Definitions of each kind.
fof(subset, definition, ![A,B]: (subset(A,B) <=> ![X]: (member(X,A) => member(X,B)))).
fof(meet, axiom, ![X,A,B]: (member(X,meet(A,B)) <=> (member(X,A) & member(X,B)))).
fof(one, axiom, ![A,Y]: (Y = one(A) <=> ![X]: (member(X,Y) <=> X = A)), file('x.p', one)).
fof('twice over', lemma, ![A]: twice(A) = one(one(A))).
/* A constant. */
fof(4, hypothesis, ~ member(c, c) <~> $false).
fof(goal, conjecture, ?[A]: (subset(meet(A,c), twice(A)) <= (A != c ~| $true))).
