(** All that the rules need to know of H_k and of V_ω. They are proved sound once, for both. *)

From Hered Require Export Data.Lists.

Record universe := {
  structure_of :> structure;
  bound : option N;
  (** An order in which members come before their sets. Least witnesses are least in it. *)
  code : structure_of -> N;
  code_injective : forall x y, code x = code y -> x = y;
  code_increases : forall u x, u ∈ x -> code u < code x;
  extensionality : forall x y : structure_of, (forall u, u ∈ x <-> u ∈ y) -> x = y;
  members_listed : forall x : structure_of,
    exists l, fits bound (length l) /\ forall u, u ∈ x <-> In u l;
  collect : forall l : list structure_of,
    fits bound (length l) -> { x | forall u, u ∈ x <-> In u l }
}.
Arguments code {_}.

Lemma fits_fewer bound m n : (m <= n)%nat -> fits bound n -> fits bound m.
Proof. destruct bound; cbn; lia. Qed.

Lemma fits_none bound : fits bound 0.
Proof. destruct bound; cbn; lia. Qed.

Definition empty_set (U : universe) : U := proj1_sig (collect U [] (fits_none _)).

(** Replacement: the image of a set under a partial function has no more members than the set. *)
Lemma image_exists {U : universe} (sends : U -> U -> Prop) (a : U) :
  (forall x y y', sends x y -> sends x y' -> y = y') ->
  exists image, forall y, y ∈ image <-> exists x, x ∈ a /\ sends x y.
Proof.
  intro functional.
  assert (listed : forall l, exists m,
    (length m <= length l)%nat /\ forall y, In y m <-> exists x, In x l /\ sends x y).
  { induction l as [| x l (m & short & values)]; [exists []; firstorder |].
    destruct (classic (exists y, sends x y)) as [[y sent] | undefined];
      [exists (y :: m) | exists m]; (split; [cbn; lia |]); intro z; cbn; rewrite values; split.
    - intros [<- | (x' & ? & ?)]; eauto.
    - intros (x' & [<- | ?] & ?); eauto.
    - intros (x' & ? & ?); eauto.
    - intros (x' & [<- | ?] & ?); [exfalso |]; eauto. }
  destruct (members_listed U a) as (l & small & members), (listed l) as (m & short & values).
  destruct (collect U m (fits_fewer _ _ _ short small)) as [image collected].
  exists image. intro y.
  rewrite collected, values.
  split; intros (x & ?%members & ?); eauto.
Qed.
