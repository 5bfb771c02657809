{-# OPTIONS --safe #-}

-- Comparing processes and worlds.
module Live.Worlds where

open import Prelude
open import Prelude.Evidence
open import Locks.Points
open import Live

sameList : {A : Set} → ((x y : A) → Maybe (x ≡ y)) → (xs ys : List A) → Maybe (xs ≡ ys)
sameList same [] [] = just refl
sameList same (x ∷ xs) (y ∷ ys) =
  same x y >>= λ head → sameList same xs ys >>= λ tail → just (cong₂ _∷_ head tail)
sameList _ _ _ = nothing

sameProcess : (p q : Process) → Maybe (p ≡ q)
sameProcess (process k fs h s) (process l gs i t) = do
  rest ← requireEqual (s , h , k) (t , i , l)
  frames ← sameList sameFrame fs gs
  just (cong₂ (λ (s , h , k) fs → process k fs h s) rest frames)

sameWorld : (v w : World) → Maybe (v ≡ w)
sameWorld (world ps m) (world qs n) =
  sameList sameProcess ps qs >>= λ same → requireEqual m n >>= just ∘ cong₂ world same

-- A test of process number i passes only if there are more than i processes.
satisfies-exists : ∀ test i t → So (satisfies test i t) → i < length (members (before t))
satisfies-exists test i t = inList (members (before t)) i
  where
  inList : ∀ ps i → So (maybe false test (ps ! i)) → i < length ps
  inList (_ ∷ _) zero _ = s≤s z≤n
  inList (_ ∷ ps) (suc i) ok = s≤s (inList ps i ok)
