{-# OPTIONS --safe #-}

-- Replays runs. Each function returns its result together with the proof, so it cannot be unsound.
module Reach.Check where

open import Prelude
open import Prelude.Evidence
open import Locks
open import Locks.Rows
open import Reach

private
  variable A : Set

  pick : (xs : List A) → Nat → Maybe (∃ (_∈ xs))
  pick [] _ = nothing
  pick (x ∷ xs) zero = just (x , here)
  pick (x ∷ xs) (suc n) = pick xs n >>= λ (y , i) → just (y , there i)

  definition : ∀ p procs → Maybe (∃ λ parameters → ∃ λ body → define p parameters body ∈ procs)
  definition p procs = do
    (define _ parameters body , i , e) ← search procs λ d → requireEqual (Definition.name d) p
    just (parameters , body , subst (λ n → define n parameters body ∈ procs) e i)

  -- Choice 0 is a return, and choice n + 1 is move n.
  step : ∀ procs taken t → Nat → Maybe (∃ (Step procs taken t))
  step procs taken (thread (b , []) (f ∷ fs) h) zero = just (_ , returning)
  step procs taken t zero = nothing
  step procs taken (thread (b , code) fs h) (suc n) = pick (first code) n >>= λ where
    (move silent _ _ , i) → just (_ , silently i)
    (move (spawns _ _) _ _ , i) → just (_ , spawning i)
    (move (takes x) _ _ , i) → do
      free ← require (not (global b x ∈? taken))
      just (_ , taking i (not-elim free ∘ ∈?-complete))
    (move (frees x) _ _ , i) → among (global b x) h >>= λ own → just (_ , freeing i own)
    (move (calls p _) _ _ , i) → definition p procs >>= λ (_ , _ , d) → just (_ , calling i d)

  advance : ∀ p → ∃ (Reached p) → Nat → Nat → Maybe (∃ (Reached p))
  advance p (s , reached) i choice with s ! i in found
  ... | nothing = nothing
  ... | just (name , t) = do
    (_ , made) ← step (Program.procs p) (concatMap (held ∘ snd) s) t choice
    just (_ , stepping reached found made)

  -- Adds the states along a run, which is a thread's number and a choice for each step.
  replay : ∀ p → ∃ (Reached p) → List Nat → List (∃ (Reached p)) → Maybe (List (∃ (Reached p)))
  replay p now [] seen = just (now ∷ seen)
  replay p now (_ ∷ []) seen = nothing
  replay p now (i ∷ choice ∷ run) seen =
    advance p now i choice >>= λ next → replay p next run (now ∷ seen)

  replayAll : ∀ p → List (List Nat) → Maybe (List (∃ (Reached p)))
  replayAll p [] = just []
  replayAll p (run ∷ runs) = replayAll p runs >>= replay p (start p , initially) run

  at : ∀ s location → Maybe (At s location)
  at s (name , label) = search s λ (n , t) → do
    named ← requireEqual n name
    begins ← search (first (snd (top t))) λ m → among label (Move.passed m)
    just (named , begins)

  reachable : ∀ p → List (∃ (Reached p)) → ∀ pair → Maybe (Reachable p pair)
  reachable p states (a , b) = do
    differ ← require (not (fst a =? fst b))
    ((s , reached) , _ , both) ←
      search states λ (s , _) → at s a >>= λ x → at s b >>= λ y → just (x , y)
    just (=?-differ (fst a) (fst b) differ , s , reached , both)

  prove : ∀ p pairs → List (List Nat) → Maybe (All (Reachable p) pairs)
  prove p pairs runs = replayAll p runs >>= λ states → forEach pairs (reachable p states)

allReached : Program → List (Location × Location) → List (List Nat) → Bool
allReached p pairs runs = isJust (prove p pairs runs)

allReached-sound : ∀ p pairs runs → So (allReached p pairs runs) → All (Reachable p) pairs
allReached-sound p pairs runs = evidence (prove p pairs runs)
