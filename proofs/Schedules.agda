{-# OPTIONS --safe #-}

-- PV programs whose loops run a fixed number of rounds: their classes of runs, and their deadlocks.
module Schedules where

open import Agda.Builtin.String using (primStringEquality)
open import Prelude
open import Prelude.Table using (at)

infixr 7 _∙_
infixr 6 _⊕_ _∥_

data Term : Set where
  P V : String → Term
  one : Term
  _∙_ _⊕_ _∥_ : Term → Term → Term -- sequence, choice, and parts that run side by side
  repeat : Nat → Term → Term

record Program : Set where
  constructor program
  field
    capacities : List (String × Nat) -- the units of each semaphore that are free at the start
    threads : List Term

-- What is left to do. An action has its number, true for P or false for V, and its semaphore.
data Code : Set where
  action : Nat → Bool → Nat → Code
  done : Code
  sequence choice parallel : Code → Code → Code

size : Term → Nat
size (P _) = 1
size (V _) = 1
size one = 0
size (p ∙ q) = size p + size q
size (p ⊕ q) = size p + size q
size (p ∥ q) = size p + size q
size (repeat n p) = n * size p

indexOf : String → List String → Nat
indexOf name [] = 0
indexOf name (other ∷ names) = if primStringEquality name other then 0 else 1 + indexOf name names

-- Unrolls the loops, and numbers the actions through the text from the given number on.
code : List String → Nat → Term → Code
code names n (P name) = action n true (indexOf name names)
code names n (V name) = action n false (indexOf name names)
code names n one = done
code names n (p ∙ q) = sequence (code names n p) (code names (n + size p) q)
code names n (p ⊕ q) = choice (code names n p) (code names (n + size p) q)
code names n (p ∥ q) = parallel (code names n p) (code names (n + size p) q)
code names n (repeat rounds p) =
  foldr (λ round → sequence (code names (n + round * size p) p)) done (upTo rounds)

mayEnd : Code → Bool
mayEnd (action _ _ _) = false
mayEnd done = true
mayEnd (sequence p q) = mayEnd p ∧ mayEnd q
mayEnd (choice p q) = mayEnd p ∨ mayEnd q
mayEnd (parallel p q) = mayEnd p ∧ mayEnd q

-- The actions that may come next, each with what is then left. The function puts that in its place.
offers : Code → (Code → Code) → List (Nat × Bool × Nat × Code)
offers (action n takes a) around = (n , takes , a , around done) ∷ []
offers done around = []
offers (sequence p q) around =
  offers p (λ rest → around (sequence rest q)) ++ (if mayEnd p then offers q around else [])
offers (choice p q) around = offers p around ++ offers q around
offers (parallel p q) around =
  offers p (λ rest → around (parallel rest q)) ++ offers q (λ rest → around (parallel p rest))

-- The code of all threads, and the free units of each semaphore.
State : Set
State = Code × List Nat

start : Program → State
start (program capacities threads) =
  code (map fst capacities) 0 (foldr _∥_ one threads) , map snd capacities

-- A P needs a free unit and takes it. A V adds one.
perform : List Nat → Nat × Bool × Nat × Code → List (Nat × State)
perform free (n , true , a , rest) =
  if at 0 free a == 0 then [] else (n , rest , update free a (at 0 free a - 1)) ∷ []
perform free (n , false , a , rest) = (n , rest , update free a (at 0 free a + 1)) ∷ []

steps : State → List (Nat × State)
steps (left , free) = concatMap (perform free) (offers left id)

Step : State → Nat → State → Set
Step s n t = (n , t) ∈ steps s

-- The numbers of the actions done, in order.
Run : Set
Run = List Nat

data Complete (s : State) : Run → Set where
  ends : So (mayEnd (fst s)) → Complete s []
  _then_ : ∀ {n t run} → Step s n t → Complete t run → Complete s (n ∷ run)

-- Two adjacent actions may be swapped where both orders are possible.
data Equivalent (s : State) : Run → Run → Set where
  same : ∀ {u} → Equivalent s u u
  swap : ∀ {m n t t′ r r′ u} → Step s m t → Step t n r → Step s n t′ → Step t′ m r′
    → Equivalent s (m ∷ n ∷ u) (n ∷ m ∷ u)
  later : ∀ {n t u v} → Step s n t → Equivalent t u v → Equivalent s (n ∷ u) (n ∷ v)
  chain : ∀ {u v w} → Equivalent s u v → Equivalent s v w → Equivalent s u w

-- The complete runs fall into exactly so many classes.
record Classes (p : Program) (count : Nat) : Set where
  field
    representatives : List Run
    counted : length representatives ≡ count
    complete : All (Complete (start p)) representatives
    different : Pairwise (λ u v → ¬ Equivalent (start p) u v) representatives
    covering : ∀ {u} → Complete (start p) u → Any (Equivalent (start p) u) representatives

open import Shapes.ClosedSet (λ s t → ∃ λ n → Step s n t) public using (Reaches)

-- No action is possible, and some thread has not ended.
stuck : State → Bool
stuck s = null (steps s) ∧ not (mayEnd (fst s))

-- The numbers of the actions that wait, and the free units of each semaphore.
Position : Set
Position = List Nat × List Nat

position : State → Position
position (left , free) = map fst (offers left id) , free

Deadlock : Program → Position → Set
Deadlock p place = ∃ λ s → Reaches (start p) s × So (stuck s) × position s ≡ place

-- The list has each reachable deadlock once, and nothing else.
Deadlocks : Program → List Position → Set
Deadlocks p listed = Pairwise _≢_ listed × (∀ place → place ∈ listed ⇔ Deadlock p place)
