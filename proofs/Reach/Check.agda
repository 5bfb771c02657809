{-# OPTIONS --safe #-}

-- Replays runs. Each function returns its result together with the proof, so it cannot be unsound.
module Reach.Check where

open import Prelude
open import Locks
open import Reach

private
  variable A : Set

  pick : (xs : List A) → Nat → Maybe (∃ (_∈ xs))
  pick [] _ = nothing
  pick (x ∷ xs) zero = just (x , here)
  pick (x ∷ xs) (suc n) = pick xs n >>= λ (y , i) → just (y , there i)

  search : {P : A → Set} → (∀ x → Maybe (P x)) → (xs : List A) → Maybe (Any P xs)
  search test [] = nothing
  search test (x ∷ xs) with test x
  ... | just proof = just (x , here , proof)
  ... | nothing = search test xs >>= λ (y , i , proof) → just (y , there i , proof)

  every : {P : A → Set} → (∀ x → Maybe (P x)) → (xs : List A) → Maybe (All P xs)
  every test [] = just λ ()
  every test (x ∷ xs) = do
    head ← test x
    tail ← every test xs
    just λ { here → head ; (there i) → tail i }

  holds : ∀ b → Maybe (So b)
  holds true = just refl
  holds false = nothing

  same : (x y : Name) → Maybe (x ≡ y)
  same x y = holds (x =? y) >>= just ∘ =?-sound x y

  among : (x : Name) (xs : List Name) → Maybe (x ∈ xs)
  among x xs = holds (x ∈? xs) >>= just ∘ ∈?-sound x xs

  definition : ∀ p procs → Maybe (∃ λ parameters → ∃ λ body → define p parameters body ∈ procs)
  definition p procs = do
    (define _ parameters body , i , e) ← search (λ d → same (Definition.name d) p) procs
    just (parameters , body , subst (λ n → define n parameters body ∈ procs) e i)

  -- Choice 0 is a return, and choice n + 1 is move n.
  step : ∀ procs taken t → Nat → Maybe (∃ (Step procs taken t))
  step procs taken (thread (b , []) (f ∷ fs) h) zero = just (_ , returning)
  step procs taken t zero = nothing
  step procs taken (thread (b , code) fs h) (suc n) = pick (first code) n >>= λ where
    (move silent _ _ , i) → just (_ , silently i)
    (move (spawns _ _) _ _ , i) → just (_ , spawning i)
    (move (takes x) _ _ , i) → do
      free ← holds (not (global b x ∈? taken))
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
  at s (name , label) = search (λ (n , t) → do
    named ← same n name
    begins ← search (λ m → among label (Move.passed m)) (first (snd (top t)))
    just (named , begins)) s

  reachable : ∀ p → List (∃ (Reached p)) → ∀ pair → Maybe (Reachable p pair)
  reachable p states (a , b) = do
    differ ← holds (not (fst a =? fst b))
    ((s , reached) , _ , both) ←
      search (λ (s , _) → at s a >>= λ x → at s b >>= λ y → just (x , y)) states
    just (=?-differ (fst a) (fst b) differ , s , reached , both)

  prove : ∀ p pairs → List (List Nat) → Maybe (All (Reachable p) pairs)
  prove p pairs runs = replayAll p runs >>= λ states → every (reachable p states) pairs

check : Program → List (Location × Location) → List (List Nat) → Bool
check p pairs runs = maybe false (λ _ → true) (prove p pairs runs)

sound : ∀ p pairs runs → So (check p pairs runs) → All (Reachable p) pairs
sound p pairs runs ok with prove p pairs runs
... | just proof = proof
