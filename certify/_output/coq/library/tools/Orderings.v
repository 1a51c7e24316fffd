(* Strict total orders on all vertices. Arcs without a cycle all lead forward in one. *)
From Coq Require Import ZifyBool.
From FasChecker Require Export Sums.

Record ordering := {
  ahead : vertex -> vertex -> bool;
  never_of_itself : forall v, ahead v v = false;
  ahead_of_later : forall u v w, ahead u v = true -> ahead v w = true -> ahead u w = true;
  one_is_ahead : forall u v, u <> v -> ahead u v = negb (ahead v u)
}.

(* Never run, so it may be slow. *)
Fixpoint reaches (l : list arc) (u v : vertex) : bool :=
  match l with
  | [] => u =? v
  | a :: l => reaches l u v || (reaches l u (tail a) && reaches l (head a) v)
  end.

Lemma reaches_itself l v : reaches l v v = true.
Proof. induction l as [| a l IH]; simpl; [apply Z.eqb_refl | now rewrite IH]. Qed.

Lemma reaches_further l a : In a l -> forall u, reaches l u (tail a) = true -> reaches l u (head a) = true.
Proof.
  induction l as [| b l IH]; [easy |]. intros present u. simpl. rewrite !orb_true_iff, !andb_true_iff.
  destruct present as [-> | later]; [rewrite reaches_itself; tauto | intuition].
Qed.

Lemma reaches_sound l more : incl l more -> forall u v, reaches l u v = true -> u = v \/ leads more u v.
Proof.
  induction l as [| a l IH]; simpl; intros within u v; [left; lia |].
  apply incl_cons_inv in within as [present within].
  assert (step : leads more (tail a) (head a)) by apply t_step, (in_map ends), present.
  intros [? | [[-> | ?]%(IH within) [<- | ?]%(IH within)]%andb_prop]%orb_prop; unfold leads in *; eauto using t_trans.
Qed.

(* Take the arcs one at a time, and lift all that the head of the new one reaches. *)
Lemma acyclic_has_ranks more l : acyclic more -> incl l more ->
  exists rank, forall a, In a l -> rank (tail a) < rank (head a).
Proof.
  intros no_cycle. induction l as [| a l IH]; [now exists (fun _ => 0) |].
  intros [present within]%incl_cons_inv. destruct (IH within) as [rank rises].
  exists (fun v => rank v + if reaches l (head a) v then Z.abs (rank (tail a) - rank (head a)) + 1 else 0).
  intros b [<- | earlier].
  - rewrite reaches_itself. destruct reaches eqn:back; [| lia]. destruct (no_cycle (tail a)).
    assert (step : leads more (tail a) (head a)) by apply t_step, (in_map ends), present.
    destruct (reaches_sound l more within _ _ back) as [loop | way]; [congruence | exact (t_trans _ _ _ _ _ step way)].
  - specialize (rises b earlier). destruct (reaches l (head a) (tail b)) eqn:lifted.
    + rewrite (reaches_further l b earlier _ lifted). lia.
    + destruct (reaches l (head a) (head b)); lia.
Qed.

Lemma acyclic_has_ordering l : acyclic l -> exists o, forall a, In a l -> ahead o (tail a) (head a) = true.
Proof.
  intros no_cycle. destruct (acyclic_has_ranks l l no_cycle (incl_refl l)) as [rank rises].
  unshelve eexists (Build_ordering (fun u v => (rank u <? rank v) || ((rank u =? rank v) && (u <? v))) _ _ _);
    [intros; cbv beta in *; lia .. |].
  intros a ?%rises. simpl. lia.
Qed.

(* The vertices ahead of `first` move to the end. *)
Lemma can_start_anywhere o first : exists turned, forall u v,
  ahead turned u v = if eqb (ahead o u first) (ahead o v first) then ahead o u v else ahead o v first.
Proof.
  unshelve eexists (Build_ordering _ _ _ _); [shelve | .. | simpl; reflexivity]; cbv beta.
  - intros v. rewrite eqb_reflx. apply never_of_itself.
  - intros u v w. pose proof (ahead_of_later o u v w).
    destruct (ahead o u first), (ahead o v first), (ahead o w first); simpl; auto; easy.
  - intros u v ?%(one_is_ahead o). now destruct (ahead o u first), (ahead o v first).
Qed.
