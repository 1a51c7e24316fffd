(* The rule on rotations. On balanced pairs, a rival pays the same wherever its order is made to start. *)
From FasChecker Require Export Tree.

Definition flows (on : vertex * vertex -> list arc) (used : list (vertex * vertex)) : list (vertex * Z) :=
  flat_map (fun p => [(fst p, total (on p)); (snd p, - total (on p))]) used.

Definition rotations_are_balanced (on : vertex * vertex -> list arc) (used : list (vertex * vertex)) : bool :=
  forallb (fun '(_, at_vertex) => sum at_vertex snd =? 0) (groups fst (flows on used)).

(* The new order may sever a pair that the problem keeps, so none counts as kept. *)
Definition starting_at (first : vertex) : known :=
  Known [] [] (fun _ => false) (fun p => if fst p =? first then negb (snd p =? first) else false).

(* As much weight leaves any set of vertices as enters it. *)
Lemma no_set_gains on used (inside : vertex -> bool) : rotations_are_balanced on used = true ->
  sum used (fun p => (Z.b2z (inside (fst p)) - Z.b2z (inside (snd p))) * total (on p)) = 0.
Proof.
  intros balanced. transitivity (sum (flows on used) (fun x => if inside (fst x) then snd x else 0)).
  - unfold flows. rewrite sum_flat_map. apply sum_ext. intros p _. cbn [sum fst snd].
    destruct (inside (fst p)), (inside (snd p)); cbn [Z.b2z]; lia.
  - rewrite <- (sum_groups fst). apply sum_zero. intros [v at_vertex] ?%(each balanced)%Z.eqb_eq. now destruct inside.
Qed.

Lemma rotations_are_balanced_sound {g} (r : rival g) on used first :
  (forall p, on p = arcs_on g p) -> NoDup used -> rotations_are_balanced on used = true ->
  exists turned : rival g, agrees turned (starting_at first) /\ cost turned (member used) = cost r (member used).
Proof.
  intros on_spec once balanced. destruct r as [o usable], (can_start_anywhere o first) as [turned spec].
  exists (Build_rival g turned usable). split.
  - intros [u v] [? | leaves]; [easy |]. simpl in leaves.
    destruct (Z.eqb_spec u first) as [-> |], (Z.eqb_spec v first) as [| other]; try easy.
    unfold severs. simpl. rewrite spec, never_of_itself, (one_is_ahead o v first other). now destruct ahead.
  - rewrite !cost_of_pairs, <- Z.add_0_r by assumption.
    rewrite <- (no_set_gains on used (fun v => ahead o v first) balanced) at 1.
    rewrite <- sum_add. apply sum_ext. intros [u v] _. unfold severs. cbn [its_order fst snd]. rewrite spec, on_spec.
    pose proof (ahead_of_later o u v first) as through_v. pose proof (ahead_of_later o v u first) as through_u.
    destruct (Z.eq_dec u v) as [-> | two]; [rewrite eqb_reflx; lia |]. rewrite (one_is_ahead o u v two) in *.
    destruct (ahead o u first), (ahead o v first), (ahead o v u); cbn [eqb negb Z.b2z] in *; lia.
Qed.
