(* Rules on the list of proofs. No feedback arc set weighs less than the sum of their values. *)
From FasChecker Require Export Rotation.

Definition proof_holds (on : vertex * vertex -> list arc) (root : proof) : bool :=
  match root with
  | Rotation first listed rest => all [
      forallb (fun p => pairs_exist (on p)) listed;
      rotations_are_balanced on (unique (pairs_used root));
      tree_holds on (starting_at first) rest
    ]
  | _ => all [tree_holds on (Known [] [] (fun p => existsb kept (on p)) (fun _ => false)) root]
  end.

Lemma proof_holds_sound {g} (r : rival g) on root : (forall p, on p = arcs_on g p) ->
  (forall p, existsb kept (arcs_on g p) = true -> severs r p = false) ->
  proof_holds on root = true -> value on (gcd_of_weights g) root <= cost r (member (unique (pairs_used root))).
Proof.
  intros on_spec spares H.
  assert (covers : forall p, In p (pairs_used root) -> member (unique (pairs_used root)) p = true)
    by (intros p ?%in_unique; now destruct (member_spec (unique (pairs_used root)) p)).
  destruct root as [| | | first listed rest]; unfold proof_holds in H.
  1-3: passed H as (H & _); revert H; apply (tree_holds_sound r _ _ on_spec); auto;
    intros p [is_kept | ?]; [apply spares; now rewrite <- on_spec | easy].
  passed H as (_ & balanced & H & _).
  destruct (rotations_are_balanced_sound r on _ first on_spec (unique_NoDup _) balanced) as (turned & starts & <-).
  revert H. apply (tree_holds_sound turned _ rest on_spec); trivial. intros p used _. apply covers, in_or_app. auto.
Qed.

Definition proofs_share_no_pair (trees : list proof) : bool :=
  distinct (flat_map (fun tree => unique (pairs_used tree)) trees).

Definition proofs_hold (g : graph) (trees : list proof) : bool :=
  all [forallb (proof_holds (index ends (arcs g))) trees; proofs_share_no_pair trees].

Definition lower_bound (g : graph) (trees : list proof) : Z :=
  sum trees (value (index ends (arcs g)) (gcd_of_weights g)).

(* Each proof is paid for by its own pairs, and no pair pays twice. *)
Lemma proofs_hold_sound g trees other : well_formed g -> proofs_hold g trees = true ->
  feedback_arc_set g other -> spares_kept_arcs other -> lower_bound g trees <= total other.
Proof.
  intros usable H breaks spares. passed H as (each_proof & disjoint%distinct_sound & _).
  destruct (rival_within g other) as (r & <- & unsevered); trivial.
  transitivity (cost r (member (flat_map (fun tree => unique (pairs_used tree)) trees))); [| now apply cost_le].
  rewrite cost_of_pairs, sum_flat_map by assumption. apply sum_le. intros tree present.
  rewrite <- cost_of_pairs by apply unique_NoDup.
  apply (proof_holds_sound r _ _ (index_spec (H := pair_key) ends (arcs g)) unsevered), (each each_proof), present.
Qed.
