{-# OPTIONS --safe #-}

open import Prelude
open import Robustness
import Robustness.Moves

-- Of the stores that a load can see, it reads the one that reaches memory last.
module Robustness.Loads (p : Program) (fences : List Place) {final : Machine}
  (computation : Robustness.Moves.Computation p fences final) where

open import Robustness.Actions
open import Robustness.Buffers p fences computation
open import Robustness.Execution p fences using (Timeline)
open import Robustness.Lemmas
open Robustness.Moves p fences
open Computation computation
open Program p
open Semantics p using (load)
open Timeline timeline
open Event renaming (address to addressOf)

private variable
  k x y : Nat
  e : Event

memory : Nat → List Event
memory k = Machine.arrived (frame k)

memory-starts : memory 0 ≡ []
memory-starts = cong Machine.arrived opens

memory-after : ∀ {c} → committed k ≡ c → memory (suc k) ≡ maybe (memory k) (_∷ memory k) c
memory-after {k} refl = Move.arrives (move k)

-- A buffer's stores, from new to old, on top of others.
stack : List Event → List Event → List Event
stack = foldl λ xs x → x ∷ xs

stack-++ : ∀ b top done → stack top b ++ done ≡ stack (top ++ done) b
stack-++ [] _ _ = refl
stack-++ (e ∷ b) top done = stack-++ b (e ∷ top) done

private
  data Arrived (k : Nat) : Event → Set where
    landed : ∀ x → Stores x → arrival x < k → Arrived k (issued x)

  Newer : Event → Event → Set
  Newer e f = addressOf f ≡ addressOf e → arrival (time f) ≤ arrival (time e)

  aged : Arrived k e → Arrived (suc k) e
  aged (landed x store early) = landed x store (≤-step early)

  arrived-early : Arrived k e → arrival (time e) < k
  arrived-early (landed _ _ early) = early

  Memory : Nat → List Event → Set
  Memory k done = All (Arrived k) done × Pairwise Newer done

  in-memory : ∀ k → Memory k (memory k)
  in-memory zero = subst (Memory 0) (sym memory-starts) ((λ ()) , tt)
  in-memory (suc k) with in-memory k | commits-or-not k
  ... | old , sorted | inl is =
    subst (Memory (suc k)) (sym (memory-after is)) ((λ i → aged (old i)) , sorted)
  ... | old , sorted | inr (_ , is) with commit-issued is
  ... | issue x store _ _ = subst (Memory (suc k)) (sym (memory-after is))
    ( (λ { here → landed x store (s≤s (equal⇒≤ (arrival-of is))) ; (there i) → aged (old i) })
    , (λ i _ → ≤-trans (<⇒≤ (arrived-early (old i))) (equal⇒≤ (sym (arrival-of is)))) , sorted)

  stays : Stores x → arrival x < k → issued x ∈ memory k
  stays {x} store = persists (λ k → issued x ∈ memory k)
    (subst (issued x ∈_) (sym (memory-after (arrives store))) here)
    λ {n} _ _ i → subst (issued x ∈_) (sym (memory-after {n} refl)) (kept (committed n) i)
    where
    kept : ∀ c {done} → e ∈ done → e ∈ maybe done (_∷ done) c
    kept nothing i = i
    kept (just _) i = there i

  stack-intro : ∀ b {done} → e ∈ b ⊎ e ∈ done → e ∈ stack done b
  stack-intro [] (inr i) = i
  stack-intro (_ ∷ b) (inl here) = stack-intro b (inr here)
  stack-intro (_ ∷ b) (inl (there i)) = stack-intro b (inl i)
  stack-intro (_ ∷ b) (inr i) = stack-intro b (inr (there i))

  stack-elim : ∀ b {done} → e ∈ stack done b → e ∈ b ⊎ e ∈ done
  stack-elim [] i = inr i
  stack-elim (_ ∷ b) i =
    by-cases (stack-elim b i) (inl ∘ there) λ { here → inl here ; (there j) → inr j }

  stack-sorted : ∀ b {done} → Pairwise Older b → Pairwise Newer done →
    (∀ {e f} → e ∈ b → f ∈ b → Older f e → Newer e f) → (∀ {e f} → e ∈ b → f ∈ done → Newer e f) →
    Pairwise Newer (stack done b)
  stack-sorted [] _ sorted _ _ = sorted
  stack-sorted (_ ∷ b) (old , rest) sorted within across =
    stack-sorted b rest ((λ j → across here j) , sorted) (λ i j → within (there i) (there j))
      λ { i here → within (there i) here (old i) ; i (there j) → across (there i) j }

  view : Nat → List Event
  view y = stack (memory y) (buffer y (actor y))

  view-sorted : ∀ y → Pairwise Newer (view y)
  view-sorted y = stack-sorted _ (ordered y (actor y)) (snd (in-memory y))
    (λ i j → queued (buffered y _ i) (buffered y _ j))
    λ i j _ → ≤-trans (<⇒≤ (arrived-early (fst (in-memory y) j))) (buffered-late i)
    where
    queued : ∀ {e f} → Issued y (actor y) e → Issued y (actor y) f → Older f e → Newer e f
    queued (issue _ new own _) (issue _ old own′ _) older same =
      <⇒≤ (arrives-in-order old new (trans own′ (sym own) , older) (inr same))

  data Finds (now t : Nat) (a : Word) (stores : List Event) : Event → Set where
    none : All (λ f → addressOf f ≢ a) stores →
      Finds now t a stores (event now t false a (valueAt initially a) 0)
    some : ∀ s → s ∈ stores → addressOf s ≡ a → All (Newer s) stores →
      Finds now t a stores (event now t false a (value s) (time s))

  finds : ∀ now t a stores → Pairwise Newer stores → Finds now t a stores (load now t a stores)
  finds now t a [] _ = none λ ()
  finds now t a (s ∷ stores) (newer , rest) with addressOf s == a in test
  ... | true = some s here (==-sound _ _ test) λ { here _ → ≤-refl ; (there i) → newer i }
  ... | false = skip (finds now t a stores rest)
    where
    differ : addressOf s ≢ a
    differ same = clash (=?-complete same) test

    skip : Finds now t a stores e → Finds now t a (s ∷ stores) e
    skip (none absent) = none λ { here → differ ; (there i) → absent i }
    skip (some w i at newest) = some w (there i) at
      λ { here same → ⊥-elim (differ (trans same at)) ; (there j) → newest j }

  found : ∀ y → Finds y (actor y) (address y) (view y) (seen y)
  found y = subst (Finds y (actor y) (address y) (view y) ∘ load y (actor y) (address y))
    (sym (stack-++ (buffer y (actor y)) [] (memory y))) (finds y _ _ _ (view-sorted y))

  in-view : e ∈ view y → e ≡ issued (time e) × Stores (time e) × time e < y ×
    (arrival (time e) < y ⊎ actor (time e) ≡ actor y)
  in-view {y = y} i = by-cases (stack-elim (buffer y (actor y)) i)
    (λ j → case buffered y _ j of λ { (issue _ store own early) → refl , store , early , inr own })
    λ j → case fst (in-memory y) j of λ
      { (landed _ store early) → refl , store , <-trans (arrives-later store) early , inl early }

  sees : Stores x → Loads y → arrival x ≤ y ⊎ x precedes y → issued x ∈ view y
  sees {x} {y} store load known with below-or-not (arrival x) y | known
  ... | inl early | _ = stack-intro (buffer y (actor y)) (inr (stays store early))
  ... | inr late | inl early =
    ⊥-elim (commit-quiet (arrives store) (inl (subst Loads (squeezed late early) load)))
  ... | inr late | inr (same , early) = stack-intro (buffer y (actor y))
    (inl (subst (λ t → issued x ∈ buffer y t) same (pending store early late)))

loaded-origin : Loads y → origin y ≡ source (seen y)
loaded-origin {y} load = cong (λ kind → if isLoad kind then source (seen y) else y) load

private
  same-arrival : Stores x → Loads y → source (seen y) ≡ x → arrival x ≡ arrival y
  same-arrival store load from =
    cong (arrivalBy end) (trans (stored-origin store) (sym (trans (loaded-origin load) from)))

seen-shape : ∀ y → seen y ≡ event y (actor y) false (address y) (loaded y) (source (seen y))
seen-shape y = shape (found y)
  where
  shape : Finds y (actor y) (address y) (view y) e →
    e ≡ event y (actor y) false (address y) (value e) (source e)
  shape (none _) = refl
  shape (some _ _ _ _) = refl

sourced : Loads y →
  (source (seen y) ≡ 0 × valueAt initially (address y) ≡ loaded y) ⊎ Source (source (seen y)) y
sourced {y} load = go (found y) refl
  where
  go : Finds y (actor y) (address y) (view y) e → seen y ≡ e →
    (source e ≡ 0 × valueAt initially (address y) ≡ value e) ⊎ Source (source e) y
  go (none _) _ = inl (refl , refl)
  go (some s i at _) is = let genuine , store , early , visible = in-view i in inr record
    { isStore = store ; sameAddress = trans (sym (cong addressOf genuine)) at ; earlier = early
    ; sameArrival = same-arrival store load (cong source is)
    ; sameValue = sym (trans (cong value is) (cong value genuine)) ; visible = visible }

reads-newest : Stores x → Loads y → address x ≡ address y → arrival x ≤ y ⊎ x precedes y →
  arrival x ≤ arrival y
reads-newest {x} {y} store load same known = go (found y) refl
  where
  go : Finds y (actor y) (address y) (view y) e → seen y ≡ e → arrival x ≤ arrival y
  go (none absent) _ = ⊥-elim (absent (sees store load known) same)
  go (some s i at newest) is = ≤-trans (newest (sees store load known) (trans same (sym at)))
    (equal⇒≤ (same-arrival (fst (snd (in-view i))) load (cong source is)))
