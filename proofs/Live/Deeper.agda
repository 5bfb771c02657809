{-# OPTIONS --safe #-}

open import Prelude
open import Live

-- Turns that never return to some callers can be made above any callers. So a cycle may leave
-- frames behind in each round, as an endless recursion does.
module Live.Deeper (code : Program) (objective : Objective) where

open import Prelude.Evidence
open import Locks
open import Locks.Points
open import Live.Tops
open import Live.Worlds
open Semantics code objective

private
  Stack : Set
  Stack = List (Scope × Code)

  data Prefix : Stack → Stack → Set where
    [] : ∀ {fs} → Prefix [] fs
    same : ∀ {f fs gs} → Prefix fs gs → Prefix (f ∷ fs) (f ∷ gs)

  prefix? : ∀ fs gs → Maybe (Prefix fs gs)
  prefix? [] _ = just []
  prefix? (f ∷ fs) (g ∷ gs) = sameFrame f g >>= λ equal → prefix? fs gs >>= λ rest →
    just (subst (λ g → Prefix (f ∷ fs) (g ∷ gs)) equal (same rest))
  prefix? _ _ = nothing

  prefix-trans : ∀ {fs gs hs} → Prefix fs gs → Prefix gs hs → Prefix fs hs
  prefix-trans [] _ = []
  prefix-trans (same one) (same two) = same (prefix-trans one two)

  prefix-refl : ∀ fs → Prefix fs fs
  prefix-refl [] = []
  prefix-refl (_ ∷ fs) = same (prefix-refl fs)

  prefix-callers : ∀ new {fs gs} → Prefix fs gs → Prefix (new ++ drop 1 fs) (new ++ drop 1 gs)
  prefix-callers (_ ∷ new) prefix = same (prefix-callers new prefix)
  prefix-callers [] [] = []
  prefix-callers [] (same prefix) = prefix

  prefix-top : ∀ {fs gs} → Prefix fs gs → So (null fs ⇒ null gs) → take 1 fs ≡ take 1 gs
  prefix-top {gs = []} [] _ = refl
  prefix-top (same _) _ = refl

  -- The second process is the first with more callers. One that has ended has none.
  Within : Process → Process → Set
  Within p q = topOf p ≡ topOf q × Prefix (stack p) (stack q)

  within? : ∀ p q → Maybe (Within p q)
  within? p q = do
    rest ← requireEqual (state p , held p , kind p) (state q , held q , kind q)
    prefix ← prefix? (stack p) (stack q)
    running ← require (null (stack p) ⇒ null (stack q))
    just (cong₂ (λ (s , h , k) top → process k top h s) rest (prefix-top prefix running) , prefix)

  unchanged : ∀ ps → Pointwise Within ps ps
  unchanged [] = []
  unchanged (p ∷ ps) = (refl , prefix-refl (stack p)) ∷ unchanged ps

  chained : ∀ {ps qs rs} → Pointwise Within ps qs → Pointwise Within qs rs → Pointwise Within ps rs
  chained [] [] = []
  chained ((top , prefix) ∷ one) ((next , longer) ∷ two) =
    (trans top next , prefix-trans prefix longer) ∷ chained one two

_≼_ : World → World → Set
v ≼ w = Pointwise Within (members v) (members w) × lockCount v ≡ lockCount w

deeper? : ∀ v w → Maybe (v ≼ w)
deeper? v w = pointwise? within? (members v) (members w) >>= λ processes →
  requireEqual (lockCount v) (lockCount w) >>= λ locks → just (processes , locks)

≼-refl : ∀ w → w ≼ w
≼-refl w = unchanged (members w) , refl

-- The actor does not run out of frames.
goesOn : Turn → Bool
goesOn t = maybe false (λ (p , _) → not (null (stack p ++ drop 1 (stack (actor t))))) (outcome t)

-- The first turn leads to the world of the second, but for callers that the second lacks.
Link : Turn → Turn → Set
Link t u = So (goesOn t) × ∃ λ w → Makes t w × before u ≼ w

private
  Lifted : Turn → Turn → World → Set
  Lifted t u w = ∃ λ actor′ → let t′ = turn w (mover t) actor′ (option t) (states t) in
    turnTop t′ ≡ turnTop t × ∃ λ w′ → Makes t′ w′ × before u ≼ w′

  lift : ∀ {t u w} → Link t u → before t ≼ w → Lifted t u w
  lift {t@(turn v i p o qs)} {w = w}
    (running , _ , step {new , spawned , _} isMember isOption permitted performed , cut , counted)
    (processes , locks) with partner processes i isMember
  ... | q , found , top , prefix = q , tops , _ ,
    step found
      (subst (o ∈_) (trans (sym (options-top p)) (trans (cong options top) (options-top q))) isOption)
      (subst (λ r → qs ∈ nextStates objective (kind r) (state r) (fst o)) top permitted)
      (trans (sym (outcome-top code objective (turn w i q o qs)))
        (trans (cong outcome tops) (trans (outcome-top code objective t) performed))) ,
    chained cut (replace processes i (cong (λ top → process (kind new) top (held new) (state new))
      (prefix-top longer (nonEmpty _ (subst (So ∘ maybe false _) performed running))) , longer)
      (unchanged spawned)) ,
    counted
    where
    tops : turnTop (turn w i q o qs) ≡ turnTop t
    tops = sym (cong₂ (λ world′ actor′ → turn world′ i actor′ o qs)
      (cong₂ world (sameImages fst processes) locks) top)

    longer = prefix-callers (stack new) prefix

    nonEmpty : ∀ a {b} → So (not a) → So (a ⇒ b)
    nonEmpty false _ = refl

-- A run from the world that differs from the given turns only in callers.
Realised : World → (Nat → Turn) → Set
Realised w sketch = ∃ λ (run : Nat → Turn) → before (run 0) ≡ w ×
  (∀ n → Makes (run n) (before (run (suc n)))) × ∀ n → turnTop (run n) ≡ turnTop (sketch n)

realise : ∀ {w} sketch → (∀ n → Link (sketch n) (sketch (suc n))) → before (sketch 0) ≼ w →
  Realised w sketch
realise {w} sketch linked begins =
  run , refl , (λ n → fst (snd (snd (snd (lifted n))))) , λ n → fst (snd (lifted n))
  where
  worldAt : ∀ n → ∃ λ w → before (sketch n) ≼ w
  lifted : ∀ n → Lifted (sketch n) (sketch (suc n)) (fst (worldAt n))

  worldAt zero = w , begins
  worldAt (suc n) = let _ , _ , next , _ , deeper = lifted n in next , deeper
  lifted n = lift {sketch n} {sketch (suc n)} {fst (worldAt n)} (linked n) (snd (worldAt n))

  run : Nat → Turn
  run n =
    turn (fst (worldAt n)) (mover (sketch n)) (fst (lifted n)) (option (sketch n)) (states (sketch n))
