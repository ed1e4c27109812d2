$( A database for the tests, with the labels of set.mm. A proof here only cites what it would rest on. $)
$c ( ) -> <-> -. A. E. = e. { } | U. Only Odd wff class setvar |- $.
$v ph ps x y z A B $.
wph $f wff ph $.  wps $f wff ps $.
vx $f setvar x $.  vy $f setvar y $.  vz $f setvar z $.
cA $f class A $.  cB $f class B $.

wn $a wff -. ph $.  wi $a wff ( ph -> ps ) $.  wb $a wff ( ph <-> ps ) $.
wal $a wff A. x ph $.  wex $a wff E. x ph $.
cv $a class x $.  cab $a class { x | ph } $.
wceq $a wff A = B $.  wcel $a wff A e. B $.

ax-7 $a |- ( x = y -> ( x = z -> y = z ) ) $.
ax-un $a |- E. y A. z A. x ( z e. x -> ( x e. A -> z e. y ) ) $.

csn $a class { A } $.
${ $d x A $. df-sn $a |- { A } = { x | x = A } $. $}
cuni $a class U. A $.
df-uni $a |- U. A = { x | -. A. y ( x e. y -> -. y e. A ) } $.
wral $a wff A. x e. A ph $.
df-ral $a |- ( A. x e. A ph <-> A. x ( x e. A -> ph ) ) $.
wonly $a wff Only x ph $.
df-only $a |- ( Only x ph <-> E. y A. x ( ph <-> x = y ) ) $.
$( This one is circular, and so it is an axiom like any other. $)
wodd $a wff Odd A $.
df-odd $a |- ( Odd A <-> -. Odd A ) $.

$( Rows. $)
same $p |- A = A $= vx ax-7 $.
in-single $p |- x e. { x } $= ( df-sn same ) AB $.
bounded $p |- A. x e. { A } x = A $= ( df-ral in-single ) AB $.
no-capture $p |- Only x x = y $= ( df-only ) A $.

$( Rows without an expected answer. $)
unions $p |- E. x x = U. A $= ( ax-un df-uni ) AB $.
${
  premise $e |- A = B $.
  lemma $p |- B = A $= ( unions ) AB $.
$}
by-lemma $p |- ( A = B -> B = A ) $= ( lemma ) A $.
unfinished $p |- -. x e. x $= ( same ) A?B $.
by-fake $p |- E. x x = x $= df-odd $.

$( No rows: a repetition, a schema, and syntax without a meaning. $)
same-again $p |- B = B $= same $.
schema $p |- ( ph -> ph ) $= ax-7 $.
undefined $p |- ( Odd A -> Odd A ) $= ax-7 $.
