(* What a certificate holds, and what it means for its claims to be true. Definitions only. *)
From FasChecker Require Export Graphs.

Record arc_set := ArcSet { pairs : list (vertex * vertex); positions : list Z }.
Record row := Row { peeled : vertex; out : Z; into : Z }.

(* A proof of a lower bound claims nothing itself: it is evidence. Amounts are over their packing's denominator. *)
Record entry := Entry { amount : Z; cycles : list (list vertex) }.
Inductive proof :=
| Packing (denominator : positive) (entries : list entry)
| Branch (on : vertex * vertex) (if_removed if_kept : proof)
| Comparison (two : vertex * vertex) (if_before if_after : proof)
| Rotation (first : vertex) (listed : list (vertex * vertex)) (rest : proof).

Record certificate := Certificate {
  order : option (list vertex);
  backward : option arc_set;
  ledger : option (list row);
  claimed_weight : option Z;
  claimed_surplus : option Z;
  proofs : list proof
}.

(* ---- The arcs that a certificate removes. ---- *)

Fixpoint position (l : list vertex) (v : vertex) : Z :=
  match l with [] => 0 | u :: later => if u =? v then 0 else 1 + position later v end.

Definition before (l : list vertex) (u v : vertex) : bool := position l u <? position l v.

Fixpoint numbered {A} (first : Z) (l : list A) : list (Z * A) :=
  match l with [] => [] | x :: rest => (first, x) :: numbered (first + 1) rest end.

Definition count {A} (l : list A) : Z := sum l (fun _ => 1).

Definition times_named (s : arc_set) (i : Z) (a : arc) : Z :=
  count (filter (fun p => same_pair p (ends a)) (pairs s)) + count (filter (fun j => j =? i) (positions s)).

Definition removes (c : certificate) (i : Z) (a : arc) : bool :=
  match order c, backward c with
  | Some l, _ => negb (before l (tail a) (head a))
  | None, Some s => 0 <? times_named s i a
  | None, None => false
  end.

Definition arcs_where (g : graph) (chosen : Z -> arc -> bool) : list arc :=
  map snd (filter (fun '(i, a) => chosen i a) (numbered 0 (arcs g))).

Definition removed (g : graph) (c : certificate) : list arc := arcs_where g (removes c).
Definition remaining (g : graph) (c : certificate) : list arc := arcs_where g (fun i a => negb (removes c i a)).

(* ---- Its claims. ---- *)

(* Every entry names an arc; each removed arc is named once, and no other is named. *)
Definition names_the_removed_arcs (g : graph) (c : certificate) (s : arc_set) : Prop :=
  incl (pairs s) (map ends (arcs g)) /\
  (forall i, In i (positions s) -> 0 <= i < count (arcs g)) /\
  forall i a, In (i, a) (numbered 0 (arcs g)) -> times_named s i a = if removes c i a then 1 else 0.

Definition ledger_total (rows : list row) : Z := sum rows (fun r => Z.abs (out r - into r)).

(* A row has the weight from its vertex to those of later rows, and from them to it. *)
Definition true_ledger (g : graph) (gain : Z) (rows : list row) : Prop :=
  let peeling := map peeled rows in
  Permutation peeling (vertices g) /\
  (forall r, In r rows -> let v := peeled r in
     out r = total (filter (fun a => (tail a =? v) && before peeling v (head a)) (arcs g)) /\
     into r = total (filter (fun a => (head a =? v) && before peeling v (tail a)) (arcs g))) /\
  ledger_total rows <= gain.

Definition if_present {A} (part : option A) (claim : A -> Prop) : Prop :=
  match part with Some x => claim x | None => True end.

Record true_claims (g : graph) (c : certificate) : Prop := {
  graph_is_well_formed : well_formed g;
  order_is_true : if_present (order c) (fun l => Permutation l (vertices g));
  backward_is_true : if_present (backward c) (names_the_removed_arcs g c);
  no_cycle_remains : acyclic (remaining g c);
  weight_is_true : if_present (claimed_weight c) (eq (total (removed g c)));
  surplus_is_true : if_present (claimed_surplus c) (eq (surplus g (removed g c)));
  ledger_is_true : if_present (ledger c) (true_ledger g (surplus g (removed g c)))
}.

(* ---- What a checker reports of a certificate that it accepts, and what that must mean. ---- *)

Record figures := Figures { its_weight : Z; its_surplus : Z; its_lower_bound : Z }.

Record established (g : graph) (c : certificate) (f : figures) : Prop := {
  has_true_claims : true_claims g c;
  breaks_every_cycle : feedback_arc_set g (removed g c);
  has_weight : total (removed g c) = its_weight f;
  has_surplus : surplus g (removed g c) = its_surplus f;
  has_lower_bound :
    forall other, feedback_arc_set g other -> spares_kept_arcs other -> its_lower_bound f <= total other
}.

Definition sound (check : graph -> certificate -> option figures) : Prop :=
  forall g c f, check g c = Some f -> established g c f.
