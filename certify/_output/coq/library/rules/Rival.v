(* A rival is any order of the vertices. It severs the pairs that do not lead forward, and pays for their arcs.
   A lower bound must hold for each rival, and its proof uses just the facts here. *)
From FasChecker Require Export Index Orderings.

Record rival (g : graph) := { its_order : ordering; on_a_usable_graph : well_formed g }.
Arguments its_order {g}.

(* The pairs that a cycle takes. *)
Fixpoint walk (u : vertex) (through : list vertex) (last : vertex) : list (vertex * vertex) :=
  match through with [] => [(u, last)] | v :: later => (u, v) :: walk v later last end.

Definition steps (cycle : list vertex) : list (vertex * vertex) :=
  match cycle with [] => [] | first :: others => walk first others first end.

Definition gcd_of_weights (g : graph) : Z := fold_right (fun a => Z.gcd (weight a)) 0 (arcs g).

Section Rival.
  Context {g : graph} (r : rival g).

  Definition severs (p : vertex * vertex) : bool := negb (ahead (its_order r) (fst p) (snd p)).

  Definition taken : list arc := filter (fun a => severs (ends a)) (arcs g).

  (* The weight of the arcs that the rival takes from the chosen pairs. *)
  Definition cost (chosen : vertex * vertex -> bool) : Z :=
    sum taken (fun a => if chosen (ends a) then weight a else 0).

  Lemma taken_from_graph a : In a taken -> In a (arcs g).
  Proof. apply incl_filter. Qed.

  Lemma taken_nonneg a : In a taken -> 0 <= weight a.
  Proof. intros present. apply (on_a_usable_graph g r), taken_from_graph, present. Qed.

  Lemma cost_nonneg chosen : 0 <= cost chosen.
  Proof. apply sum_nonneg. intros a ?%taken_nonneg. now destruct chosen. Qed.

  Lemma cost_le (some more : vertex * vertex -> bool) :
    (forall p, some p = true -> more p = true) -> cost some <= cost more.
  Proof.
    intros within. apply sum_le. intros a ?%taken_nonneg. specialize (within (ends a)).
    destruct some, more; intuition (easy || lia).
  Qed.

  Lemma cost_split (some more : vertex * vertex -> bool) :
    (forall p, some p = true -> more p = true) -> cost more = cost some + cost (fun p => more p && negb (some p)).
  Proof.
    intros within. unfold cost. rewrite <- sum_add. apply sum_ext. intros a _. specialize (within (ends a)).
    destruct some, more; simpl; intuition (easy || lia).
  Qed.

  Lemma cost_is_a_multiple chosen : (gcd_of_weights g | cost chosen).
  Proof.
    apply sum_divide. intros a present%taken_from_graph. destruct chosen; [| apply Z.divide_0_r].
    unfold gcd_of_weights. induction (arcs g) as [| b l IH]; [easy |].
    destruct present as [-> | later]; [apply Z.gcd_divide_l | apply (Z.divide_trans _ _ _ (Z.gcd_divide_r _ _)); auto].
  Qed.

  Lemma cost_of_pair p : cost (fun q => same_pair q p) = if severs p then total (arcs_on g p) else 0.
  Proof.
    unfold cost, taken, total, arcs_on. rewrite !sum_filter.
    destruct (severs p) eqn:severed; [apply sum_ext | apply sum_zero]; intros a _;
      destruct (same_pair_spec (ends a) p) as [-> |]; rewrite ?severed; now try destruct (severs (ends a)).
  Qed.

  Lemma cost_of_pairs l : NoDup l -> cost (member l) = sum l (fun p => if severs p then total (arcs_on g p) else 0).
  Proof. intros once. unfold cost. rewrite <- (sum_by_key ends) by assumption. apply sum_ext. intros. apply cost_of_pair. Qed.

  Definition hits (l : list (vertex * vertex)) : Z := sum l (fun p => if severs p then 1 else 0).

  Lemma walk_is_hit through last : forall u, 1 <= hits (walk u through last) \/ ahead (its_order r) u last = true.
  Proof.
    assert (nonneg : forall l, 0 <= hits l) by (intros; apply sum_nonneg; intros; now destruct severs).
    unfold hits in *. induction through as [| v later IH]; intros u; cbn [walk sum].
    - unfold severs. simpl. destruct ahead; [now right | now left].
    - specialize (nonneg (walk v later last)). destruct (severs (u, v)) eqn:step; [left; lia |].
      apply negb_false_iff in step. destruct (IH v); [now left | right; now apply ahead_of_later with v].
  Qed.

  Lemma cycle_is_hit cycle : nonempty cycle = true -> 1 <= hits (steps cycle).
  Proof.
    destruct cycle as [| first others]; [easy |].
    destruct (walk_is_hit others first first) as [| loop]; [easy | now rewrite never_of_itself in loop].
  Qed.
End Rival.

(* Every feedback arc set holds the arcs that some rival takes. *)
Lemma rival_within g other : well_formed g -> feedback_arc_set g other -> spares_kept_arcs other ->
  exists r : rival g, cost r (fun _ => true) <= total other /\
    forall p, existsb kept (arcs_on g p) = true -> severs r p = false.
Proof.
  intros usable (rest & complete & [o forward]%acyclic_has_ordering) spares.
  exists (Build_rival g o usable). unfold cost, taken, severs. simpl. split.
  - rewrite sum_filter, <- (sum_permute _ _ _ complete), sum_app, (sum_zero rest), Z.add_0_r.
    + apply sum_le. intros a present. destruct negb; [easy |]. apply usable. rewrite <- complete. auto using in_or_app.
    + intros a present. now rewrite forward.
  - intros p (a & [present on_p]%filter_In & is_kept)%existsb_exists.
    destruct (same_pair_spec (ends a) p) as [<- |]; [simpl | easy].
    rewrite <- complete in present. apply in_app_or in present as [gone | stays].
    + now rewrite spares in is_kept.
    + now rewrite forward.
Qed.
