(* Rules on branches and comparisons. A rival pays at least a tree's value for the pairs that it uses. *)
From FasChecker Require Export Packing.

Definition opposite (p : vertex * vertex) : vertex * vertex := (snd p, fst p).

Definition removing p k := Known (p :: gone k) (settled k) (stays k) (forward k).
Definition keeping p k := Known (gone k) (p :: settled k) (fun q => same_pair q p || stays k q) (forward k).
Definition placing p k :=
  Known (gone k) (p :: opposite p :: settled k) (stays k) (fun q => same_pair q p || forward k q).

Definition branch_is_fresh (k : known) (p : vertex * vertex) : bool :=
  all [negb (member (gone k) p); negb (member (settled k) p)].

Definition comparisons_have_two_vertices (p : vertex * vertex) : bool := negb (fst p =? snd p).

Fixpoint tree_holds (on : vertex * vertex -> list arc) (k : known) (tree : proof) : bool :=
  match tree with
  | Packing denominator entries => all [packing_holds on k denominator entries]
  | Branch p if_removed if_kept => all [
      pairs_exist (on p);
      branch_is_fresh k p;
      tree_holds on (removing p k) if_removed;
      tree_holds on (keeping p k) if_kept
    ]
  | Comparison p if_before if_after => all [
      comparisons_have_two_vertices p;
      forallb (branch_is_fresh k) [p; opposite p];
      tree_holds on (placing p k) if_before;
      tree_holds on (placing (opposite p) k) if_after
    ]
  | Rotation _ _ _ => false
  end.

(* Rounding each packing up comes to the same as rounding the whole, since weights are multiples of step. *)
Fixpoint value (on : vertex * vertex -> list arc) (step : Z) (tree : proof) : Z :=
  match tree with
  | Packing denominator entries => packing_value step denominator entries
  | Branch p if_removed if_kept => Z.min (total (on p) + value on step if_removed) (value on step if_kept)
  | Comparison _ if_before if_after => Z.min (value on step if_before) (value on step if_after)
  | Rotation _ _ rest => value on step rest
  end.

Fixpoint pairs_used (tree : proof) : list (vertex * vertex) :=
  match tree with
  | Packing _ entries => flat_map pairs_taken entries
  | Branch p if_removed if_kept => p :: pairs_used if_removed ++ pairs_used if_kept
  | Comparison p if_before if_after => p :: opposite p :: pairs_used if_before ++ pairs_used if_after
  | Rotation _ listed rest => listed ++ pairs_used rest
  end.

Lemma agrees_further {g} (r : rival g) k p :
  agrees r k -> severs r p = false -> agrees r (keeping p k) /\ agrees r (placing p k).
Proof.
  intros so_far unsevered. split; intros q; simpl; destruct (same_pair_spec q p) as [-> |]; auto.
Qed.

(* Follow the rival down the tree. Where it severs a branch's pair it pays for it, and no leaf counts it again. *)
Lemma tree_holds_sound {g} (r : rival g) on tree : (forall p, on p = arcs_on g p) ->
  forall k chosen, agrees r k ->
  (forall p, In p (pairs_used tree) -> ~ In p (gone k) -> chosen p = true) ->
  tree_holds on k tree = true -> value on (gcd_of_weights g) tree <= cost r chosen.
Proof.
  intros on_spec. induction tree as [| p one IH_one other IH_other | p one IH_one other IH_other |];
    intros k chosen so_far covers H; cbn [tree_holds value pairs_used] in *; [.. | easy].
  - passed H as (H & _). revert H. now apply packing_holds_sound.
  - passed H as (_ & fresh & removed_holds & kept_holds & _). passed fresh as (not_gone & _).
    setoid_rewrite (in_app_iff (p :: _)) in covers. simpl in covers.
    destruct (severs r p) eqn:severed.
    + rewrite Z.le_min_l, on_spec, (cost_split r (fun q => same_pair q p) chosen), cost_of_pair, severed.
      * apply Z.add_le_mono_l, (IH_one (removing p k)); trivial. intros q used elsewhere. simpl in elsewhere.
        rewrite covers by tauto. destruct (same_pair_spec q p); [subst; tauto | reflexivity].
      * intros q. destruct (same_pair_spec q p) as [-> |], (member_spec (gone k) p); auto; easy.
    + rewrite Z.le_min_r. apply (IH_other (keeping p k)); auto. now apply agrees_further.
  - passed H as (two%negb_true_iff%Z.eqb_neq & _ & before_holds & after_holds & _).
    setoid_rewrite (in_app_iff (p :: opposite p :: _)) in covers. simpl in covers.
    destruct (severs r p) eqn:severed.
    + rewrite Z.le_min_r. apply (IH_other (placing (opposite p) k)); auto. apply agrees_further; trivial.
      unfold severs in *. simpl. rewrite <- one_is_ahead by assumption. now apply negb_true_iff.
    + rewrite Z.le_min_l. apply (IH_one (placing p k)); auto 6. now apply agrees_further.
Qed.
