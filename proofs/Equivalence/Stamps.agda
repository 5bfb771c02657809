{-# OPTIONS --safe #-}

open import Prelude

-- A log without its order, under the relation memory: each event becomes a row, which has a stamp
-- and the event's two slots. Swaps only permute the rows, and a renaming only renames their slots.
-- That holds for any way to mix numbers.
module Equivalence.Stamps (mix : Nat → Nat → Nat) where

open import Trace
open import Log
open import Log.Memory
open import Log.Renaming
open import Equivalence.Slots
open Traces memory

Tally : Set
Tally = Map Nat

get : Tally → Slot → Nat
get m k = fromMaybe 0 (lookup k m)

add : Slot → Nat → Tally → Tally
add k d m = insert k (d + get m k) m

at : Slot → Slot → Nat → Nat
at j k d = if j =? k then d else 0

get-add : ∀ k d m j → get (add k d m) j ≡ at j k d + get m j
get-add k d m j rewrite lookup-insert j k (d + get m k) m with j =? k in same
... | true = cong (λ i → d + get m i) (sym (=?-sound j k same))
... | false = refl

+-assoc : ∀ l m n → (l + m) + n ≡ l + (m + n)
+-assoc zero m n = refl
+-assoc (suc l) m n = cong suc (+-assoc l m n)

+-exchange : ∀ l m n → l + (m + n) ≡ m + (l + n)
+-exchange zero m n = refl
+-exchange (suc l) m n = trans (cong suc (+-exchange l m n)) (sym (+-suc m (l + n)))

-- Adds to two slots.
addBoth : Slot → Nat → Slot → Nat → Tally → Tally
addBoth k d l e m = add k d (add l e m)

get-addBoth : ∀ k d l e m j → get (addBoth k d l e m) j ≡ (at j k d + at j l e) + get m j
get-addBoth k d l e m j = trans (get-add k d (add l e m) j)
  (trans (cong (at j k d +_) (get-add l e m j)) (sym (+-assoc (at j k d) _ _)))

Row : Set
Row = Nat × Slot × Slot

total : (Row → Nat) → List Row → Nat
total f [] = 0
total f (x ∷ xs) = f x + total f xs

private
  bare : Op → Event
  bare o = event 0 o 0 0 0

  -- An event counts in its thread, and in its operand if it has that to itself.
  exclusive watches : Op → Bool
  exclusive o = bare o is w ∨ locksExclusively (bare o)
  watches o = accesses (bare o) ∨ locks (bare o) ∨ forksOrJoins (bare o)

  weight : Op → Nat
  weight o = if exclusive o then 1 else 0

  note : Tally → Event → Tally
  note m a = addBoth (actor a) 1 (target a) (weight (op a)) m

  counted : Event → Slot → Nat
  counted a k = at k (actor a) 1 + at k (target a) (weight (op a))

  get-note : ∀ m a k → get (note m a) k ≡ counted a k + get m k
  get-note m a = get-addBoth (actor a) 1 (target a) (weight (op a)) m

  label : Slot → Name
  label (ofLabel , n) = n
  label _ = 0

  stamp : Op → (location value label index version : Nat) → Nat
  stamp o l v n i j = mix (mix (mix (mix (mix (rank o) l) v) n) i) j

  version : Tally → Event → Nat
  version m a = if watches (op a) then get m (target a) else 0

  row : Tally → Event → Row
  row m a =
    stamp (op a) (location a) (value a) (label (target a)) (get m (actor a)) (version m a) ,
    actor a , target a

  row-cong : ∀ m m′ a → get m (actor a) ≡ get m′ (actor a) → version m a ≡ version m′ a →
    row m a ≡ row m′ a
  row-cong m m′ a = cong₂ λ i j →
    stamp (op a) (location a) (value a) (label (target a)) i j , actor a , target a

  rowsFrom : Tally → Word → List Row
  rowsFrom m [] = []
  rowsFrom m (a ∷ u) = row m a ∷ rowsFrom (note m a) u

  rows-cong : ∀ m m′ u → (∀ k → get m k ≡ get m′ k) → rowsFrom m u ≡ rowsFrom m′ u
  rows-cong m m′ [] same = refl
  rows-cong m m′ (a ∷ u) same = cong₂ _∷_
    (row-cong m m′ a (same (actor a)) (cong (if watches (op a) then_else 0) (same (target a))))
    (rows-cong (note m a) (note m′ a) u λ k →
      trans (get-note m a k) (trans (cong (counted a k +_) (same k)) (sym (get-note m′ a k))))

  -- Facts about ops are tested on all of them.
  listed : ∀ o → o ∈ ops
  listed o = ∈?-sound o ops (found o)
    where
    found : ∀ o → So (o ∈? ops)
    found = λ
      { acq → refl ; begin → refl ; branch → refl ; commit → refl ; end → refl ; fork → refl
      ; join → refl ; noop → refl ; r → refl ; racq → refl ; rel → refl ; req → refl ; rmw → refl
      ; rrel → refl ; vr → refl ; vw → refl ; w → refl }

  always : ∀ (p : Op → Bool) → So (all p ops) → ∀ o → So (p o)
  always p ok o = all-sound p ops ok (listed o)

  names-thread : ∀ o → So (sortOf o =? ofThread) → So (forksOrJoins (bare o))
  names-thread o = ⇒-elim (always (λ o → sortOf o =? ofThread ⇒ forksOrJoins (bare o)) refl o)

  owns-no-thread : ∀ o → So (exclusive o) → ¬ So (ofThread =? sortOf o)
  owns-no-thread o =
    not-elim ∘ ⇒-elim (always (λ o → exclusive o ⇒ not (ofThread =? sortOf o)) refl o)

  excludes : Op → Op → Bool
  excludes o p = bare o is w ∧ accesses (bare p) ∨ locksExclusively (bare o) ∧ locks (bare p)

  exclusion : ∀ o p → So (exclusive o) → So (watches p) → So (sortOf p =? sortOf o) →
    So (excludes o p)
  exclusion o p x y z = ⇒-elim (⇒-elim (⇒-elim (always (rule o) (always (λ o → all (rule o) ops) refl o) p) x) y) z
    where
    rule : Op → Op → Bool
    rule o p = exclusive o ⇒ watches p ⇒ sortOf p =? sortOf o ⇒ excludes o p

  at-zero : ∀ j k d → ¬ So (j =? k) → at j k d ≡ 0
  at-zero j k d differ with j =? k
  ... | true = ⊥-elim (differ refl)
  ... | false = refl

  at-weight : ∀ j k o → (So (exclusive o) → ¬ So (j =? k)) → at j k (weight o) ≡ 0
  at-weight j k o differ with j =? k | exclusive o
  ... | true | true = ⊥-elim (differ refl refl)
  ... | true | false = refl
  ... | false | _ = refl

  -- An event's row does not show whether an independent one came before it.
  unseen : ∀ m a b → ¬ So (conflicts a b) → ¬ So (conflicts b a) → row (note m a) b ≡ row m b
  unseen m a b ab ba = row-cong (note m a) m b (same (actor b) inThread) onOperand
    where
    same : ∀ k → counted a k ≡ 0 → get (note m a) k ≡ get m k
    same k none = trans (get-note m a k) (cong (_+ get m k) none)

    inThread : counted a (actor b) ≡ 0
    inThread = cong₂ _+_ (at-zero (actor b) (actor a) 1 (ba ∘ ∨-left _))
      (at-weight (actor b) (target a) (op a) λ x →
        owns-no-thread (op a) x ∘ ∧-left (ofThread =? sortOf (op a)))

    forked : ¬ So (target b =? actor a)
    forked e = let sort , name = ∧-split (sortOf (op b) =? ofThread) e in
      ba (∨-right (thread b == thread a) (∨-right (b is w ∧ accesses a ∧ operand b == operand a)
        (∨-right (locksExclusively b ∧ locks a ∧ operand b == operand a)
          (∧-intro (names-thread (op b) sort) name))))

    both : ∀ p q s t {e rest} → So (p ∧ q ∨ s ∧ t) → So e → So (p ∧ q ∧ e ∨ s ∧ t ∧ e ∨ rest)
    both true true _ _ _ refl = refl
    both true false true true _ refl = refl
    both false _ true true _ refl = refl

    excluded : So (watches (op b)) → So (exclusive (op a)) → ¬ So (target b =? target a)
    excluded y x e = let sort , name = ∧-split (sortOf (op b) =? sortOf (op a)) e in
      ab (∨-right (thread a == thread b) (both (a is w) (accesses b) (locksExclusively a) (locks b)
        (exclusion (op a) (op b) x y sort) (trans (==-sym (operand a) (operand b)) name)))

    guarded : ∀ p {i j : Nat} → (So p → i ≡ j) → (if p then i else 0) ≡ (if p then j else 0)
    guarded true e = e refl
    guarded false _ = refl

    onOperand : version (note m a) b ≡ version m b
    onOperand = guarded (watches (op b)) λ y → same (target b) (cong₂ _+_
      (at-zero (target b) (actor a) 1 forked) (at-weight (target b) (target a) (op a) (excluded y)))

  get-notes : ∀ m a b k → get (note (note m a) b) k ≡ counted b k + (counted a k + get m k)
  get-notes m a b k = trans (get-note (note m a) b k) (cong (counted b k +_) (get-note m a k))

  swapped : ∀ f m u a b v → So (not (conflicts a b ∨ conflicts b a)) →
    total f (rowsFrom m (u ++ a ∷ b ∷ v)) ≡ total f (rowsFrom m (u ++ b ∷ a ∷ v))
  swapped f m (x ∷ u) a b v free = cong (f (row m x) +_) (swapped f (note m x) u a b v free)
  swapped f m [] a b v free = trans
    (cong₂ (λ x xs → f (row m a) + (f x + total f xs)) (unseen m a b ab ba)
      (rows-cong (note (note m a) b) (note (note m b) a) v λ k → trans (get-notes m a b k)
        (trans (+-exchange (counted b k) (counted a k) _) (sym (get-notes m b a k)))))
    (trans (+-exchange (f (row m a)) (f (row m b)) _)
      (cong (λ x → f (row m b) + (f x + total f (rowsFrom (note (note m b) a) v)))
        (sym (unseen m b a ba ab))))
    where
    ab = not-elim free ∘ ∨-left (conflicts b a)
    ba = not-elim free ∘ ∨-right (conflicts a b)

rows : Word → List Row
rows = rowsFrom empty

total-kept : ∀ f {u v} → u ∼ v → total f (rows u) ≡ total f (rows v)
total-kept f (swap u a b v free) = swapped f empty u a b v free
total-kept f ∼-refl = refl
total-kept f (∼-sym e) = sym (total-kept f e)
total-kept f (∼-trans e g) = trans (total-kept f e) (total-kept f g)

module Under (σ : Renaming) where
  open Renaming σ

  move : Slot → Slot
  move (s , n) = s , new s n

  moveRow : Row → Row
  moveRow (h , k , l) = h , move k , move l

  at-move : ∀ j k d → at (move j) (move k) d ≡ at j k d
  at-move j k d = cong (if_then d else 0) (So-ext
    (=?-complete ∘ injective j k ∘ =?-sound (move j) (move k))
    (=?-complete ∘ cong move ∘ =?-sound j k))
    where
    injective : ∀ j k → move j ≡ move k → j ≡ k
    injective (s , m) (t , n) e with cong fst e
    ... | refl = cong (s ,_) (oneToOne s m n (cong snd e))

  -- The second tally is the first, renamed.
  Matches : Tally → Tally → Set
  Matches m m′ = ∀ k → get m′ (move k) ≡ get m k

  private
    label-kept : ∀ k → label (move k) ≡ label k
    label-kept (ofThread , _) = refl
    label-kept (ofVariable , _) = refl
    label-kept (ofLock , _) = refl
    label-kept (ofLabel , n) = keepsLabels n

    renamed : ∀ f m m′ u → Matches m m′ →
      total f (rowsFrom m′ (map (renameBy new) u)) ≡ total (f ∘ moveRow) (rowsFrom m u)
    renamed f m m′ [] _ = refl
    renamed f m m′ (a ∷ u) same = cong₂ _+_
      (cong (λ h → f (h , move (actor a) , move (target a)))
        (cong₂ (λ (n , i) → stamp (op a) (location a) (value a) n i)
          (cong₂ {C = Nat × Nat} _,_ (label-kept (target a)) (same (actor a)))
          (cong (if watches (op a) then_else 0) (same (target a)))))
      (renamed f (note m a) (note m′ (renameBy new a)) u λ k →
        trans (get-note m′ (renameBy new a) (move k)) (trans
          (cong₂ _+_ (cong₂ _+_ (at-move k (actor a) 1) (at-move k (target a) (weight (op a))))
            (same k))
          (sym (get-note m a k))))

  -- The second rows are the first, renamed and in some order.
  Image : List Row → List Row → Set
  Image xs ys = ∀ f → total f ys ≡ total (f ∘ moveRow) xs

  image : ∀ {u u′} → u ∼ u′ → Image (rows u) (rows (map (renameBy new) u′))
  image {_} {u′} e f = trans (renamed f empty empty u′ λ _ → refl) (sym (total-kept (f ∘ moveRow) e))
