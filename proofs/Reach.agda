{-# OPTIONS --safe #-}

-- The runs of threads with call stacks and locks, and what it is to be at two labels at once.
-- A spawned process may stay at its start for ever, so here it always does.
module Reach where

open import Prelude
open import Locks

record Program : Set where
  constructor program
  field procs threads : List Definition

-- Each parameter, with the global lock that it stands for.
Bindings : Set
Bindings = List (Name × Name)

global : Bindings → Name → Name
global [] x = x
global ((parameter , lock) ∷ bindings) x = if x =? parameter then lock else global bindings x

Frame : Set
Frame = Bindings × Code

record Thread : Set where
  constructor thread
  field
    top : Frame
    callers : List Frame
    held : List Name

open Thread public

without : Name → List Name → List Name
without x = filter (λ y → not (x =? y))

-- One step of a thread, while the locks in `taken` are held by some thread.
data Step (procs : List Definition) (taken : List Name) : Thread → Thread → Set where
  silently : ∀ {b code ls rest fs h} → move silent ls rest ∈ first code →
    Step procs taken (thread (b , code) fs h) (thread (b , rest) fs h)
  spawning : ∀ {b code p xs ls rest fs h} → move (spawns p xs) ls rest ∈ first code →
    Step procs taken (thread (b , code) fs h) (thread (b , rest) fs h)
  taking : ∀ {b code x ls rest fs h} → move (takes x) ls rest ∈ first code → global b x ∉ taken →
    Step procs taken (thread (b , code) fs h) (thread (b , rest) fs (global b x ∷ h))
  freeing : ∀ {b code x ls rest fs h} → move (frees x) ls rest ∈ first code → global b x ∈ h →
    Step procs taken (thread (b , code) fs h) (thread (b , rest) fs (without (global b x) h))
  calling : ∀ {b code p xs ls rest fs h parameters body} →
    move (calls p xs) ls rest ∈ first code → define p parameters body ∈ procs →
    Step procs taken (thread (b , code) fs h)
      (thread (zip parameters (map (global b) xs) , body) ((b , rest) ∷ fs) h)
  returning : ∀ {b f fs h} → Step procs taken (thread (b , []) (f ∷ fs) h) (thread f fs h)

-- All threads, each with its name.
State : Set
State = List (Name × Thread)

start : Program → State
start p = map (λ (define name _ body) → name , thread ([] , body) [] []) (Program.threads p)

data Reached (p : Program) : State → Set where
  initially : Reached p (start p)
  stepping : ∀ {s i name t t'} → Reached p s → s ! i ≡ just (name , t) →
    Step (Program.procs p) (concatMap (held ∘ snd) s) t t' → Reached p (update s i (name , t'))

-- The name of a thread, and a label.
Location : Set
Location = Name × Name

-- The thread's next action can begin the labelled statement.
At : State → Location → Set
At s (name , label) =
  Any (λ (n , t) → n ≡ name × Any (λ m → label ∈ Move.passed m) (first (snd (top t)))) s

Reachable : Program → Location × Location → Set
Reachable p (a , b) = fst a ≢ fst b × ∃ λ s → Reached p s × At s a × At s b

-- The listed pairs can be reached together, and no others can, in either order.
ExactlyReachable : Program → List (Location × Location) → Set
ExactlyReachable p pairs =
  All (Reachable p) pairs × (∀ a b → Reachable p (a , b) → (a , b) ∈ pairs ⊎ (b , a) ∈ pairs)
