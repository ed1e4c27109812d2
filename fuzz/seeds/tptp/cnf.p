cnf(a, axiom, (~ in(X,Y) | ~ in(Y,X))).
cnf(b, axiom, (undefined(f(X)) | X = "object")).
cnf(c, negated_conjecture, in(c,d), inference(split, [status(thm)], [a, 1])).
