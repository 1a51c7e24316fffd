(* Rules on a packing of cycles. A rival pays at least its value for the pairs that it uses. *)
From FasChecker Require Export Rival.

(* ---- One entry: an amount on k cycles. It is worth amount * (k + 1) / 2. ---- *)

Definition cycles_are_simple (e : entry) : bool :=
  forallb (fun cycle => all [nonempty cycle; distinct cycle]) (cycles e).

Definition amounts_are_not_negative (e : entry) : bool := 0 <=? amount e.

Definition counts_are_odd (e : entry) : bool := Z.odd (count (cycles e)).

Definition entry_holds (e : entry) : bool := all [cycles_are_simple e; amounts_are_not_negative e; counts_are_odd e].

Definition twice_its_worth (e : entry) : Z := amount e * (count (cycles e) + 1).

Definition pairs_taken (e : entry) : list (vertex * vertex) := flat_map steps (cycles e).

(* A pair that the cycles take c times in all is loaded with the amount times c / 2, rounded up. *)
Definition loads (e : entry) : list (vertex * vertex * Z) :=
  map (fun '(p, times) => (p, amount e * ((count times + 1) / 2))) (groups (fun p => p) (pairs_taken e)).

Definition severed_load {g} (r : rival g) (l : list (vertex * vertex * Z)) : Z :=
  sum l (fun load => if severs r (fst load) then snd load else 0).

(* The rival hits the k cycles at least k times. Halve that, and round both sides up. *)
Lemma entry_holds_sound {g} (r : rival g) e : entry_holds e = true -> twice_its_worth e <= 2 * severed_load r (loads e).
Proof.
  intros H. passed H as (simple & nonneg%Z.leb_le & [half odd]%Z.odd_spec & _).
  set (by_pair := groups (fun p => p) (pairs_taken e)).
  set (halves := sum by_pair (fun '(p, times) => if severs r p then (count times + 1) / 2 else 0)).
  assert (often : count (cycles e) <= hits r (pairs_taken e)).
  { unfold hits, pairs_taken. rewrite sum_flat_map. apply sum_le. intros cycle H%(each simple).
    passed H as (has_a_vertex & _). apply cycle_is_hit, has_a_vertex. }
  assert (rounded : hits r (pairs_taken e) <= 2 * halves).
  { unfold hits, halves. rewrite <- (sum_groups (fun p => p)), <- sum_scale. apply sum_le. intros [p times] _.
    fold (count times). destruct severs; Z.div_mod_to_equations; lia. }
  replace (severed_load r (loads e)) with (amount e * halves).
  - assert (count (cycles e) + 1 <= 2 * halves) by lia. unfold twice_its_worth. nia.
  - unfold severed_load, loads, halves. rewrite sum_map, <- sum_scale. apply sum_ext. intros [p times] _.
    cbn [fst snd]. destruct severs; lia.
Qed.

Lemma loads_on_pairs_taken entries : incl (map fst (flat_map loads entries)) (flat_map pairs_taken entries).
Proof.
  induction entries as [| e entries IH]; [easy |]. simpl. rewrite map_app. apply incl_app_app; [| assumption].
  unfold loads, groups. rewrite !map_map, !map_id. intros p. apply in_unique.
Qed.

(* ---- The packing, with what it may assume where it stands. ---- *)

Record known := Known {
  gone : list (vertex * vertex);        (* removed by a branch above *)
  settled : list (vertex * vertex);     (* the other pairs of the branches and comparisons above *)
  stays : vertex * vertex -> bool;      (* kept, by the problem or by a branch *)
  forward : vertex * vertex -> bool     (* by a comparison or a rotation *)
}.

Definition agrees {g} (r : rival g) (k : known) : Prop :=
  forall p, stays k p = true \/ forward k p = true -> severs r p = false.

Definition pairs_exist (on_pair : list arc) : bool := nonempty on_pair.

Definition cycles_fit_weights (on_pair : list arc) (denominator : positive) (load : Z) : bool :=
  load <=? Zpos denominator * total on_pair.

Definition packing_holds (on : vertex * vertex -> list arc) (k : known) (denominator : positive)
    (entries : list entry) : bool :=
  let is_gone := member (gone k) in
  let cycles_avoid_removed_pairs p := negb (is_gone p) in
  all [
    forallb entry_holds entries;
    forallb (fun '(p, its_loads) => all [
      forward k p || pairs_exist (on p);
      cycles_avoid_removed_pairs p;
      stays k p || forward k p || cycles_fit_weights (on p) denominator (sum its_loads snd)
    ]) (groups fst (flat_map loads entries))
  ].

(* The least multiple of step that is at least numerator / denominator; and 0 if step is. *)
Definition round_up (step numerator : Z) (denominator : positive) : Z :=
  - (- numerator / (Zpos denominator * step)) * step.

Lemma round_up_le step numerator denominator limit :
  0 <= step -> 0 <= limit -> (step | limit) -> numerator <= Zpos denominator * limit ->
  round_up step numerator denominator <= limit.
Proof.
  intros ? ? [k ->] below. unfold round_up. destruct (Z.eq_dec step 0) as [-> | ?]; [lia |].
  enough (- k <= - numerator / (Zpos denominator * step)) by nia. apply Z.div_le_lower_bound; lia.
Qed.

Definition packing_value (step : Z) (denominator : positive) (entries : list entry) : Z :=
  round_up step (sum entries twice_its_worth) (2 * denominator).

Lemma packing_holds_sound {g} (r : rival g) on k denominator entries chosen :
  (forall p, on p = arcs_on g p) ->
  agrees r k ->
  (forall p, In p (flat_map pairs_taken entries) -> ~ In p (gone k) -> chosen p = true) ->
  packing_holds on k denominator entries = true ->
  packing_value (gcd_of_weights g) denominator entries <= cost r chosen.
Proof.
  intros on_spec unsevered covers H. passed H as (each_entry & each_pair & _).
  set (all_loads := flat_map loads entries) in *. set (loaded := unique (map fst all_loads)).
  assert (pair_holds := fun p present => all_items _ (each each_pair _ (in_map _ loaded p present))).
  cbn [fold_right] in pair_holds.
  assert (worth : sum entries twice_its_worth <= 2 * severed_load r all_loads).
  { unfold severed_load, all_loads. rewrite sum_flat_map, <- sum_scale. apply sum_le.
    intros e present. apply entry_holds_sound, (each each_entry), present. }
  assert (fits : severed_load r all_loads <= Zpos denominator * cost r (member loaded)).
  { unfold severed_load. rewrite <- (sum_groups fst), cost_of_pairs, <- sum_scale by apply unique_NoDup.
    unfold groups. rewrite sum_map. apply sum_le. intros p (_ & _ & fit & _)%pair_holds.
    destruct (severs r p) eqn:severed; [| lia]. rewrite <- on_spec.
    apply orb_prop in fit as [?%orb_prop%unsevered | fit]; [congruence | apply Z.leb_le, fit]. }
  assert (within : cost r (member loaded) <= cost r chosen).
  { apply cost_le. intros p present%member_sound. apply covers; [apply loads_on_pairs_taken, in_unique, present |].
    destruct (pair_holds p present) as (_ & avoids & _). now destruct (member_spec (gone k) p). }
  apply round_up_le; [| apply cost_nonneg | apply cost_is_a_multiple | nia].
  unfold gcd_of_weights. destruct (arcs g); [easy | apply Z.gcd_nonneg].
Qed.
