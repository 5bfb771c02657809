{-# OPTIONS --safe #-}

-- Programs that spawn processes and create locks, and their finite fair runs.
module Live where

open import Prelude
open import Locks

record Program : Set where
  constructor program
  field
    globals : List Name
    procs threads processes : List Definition

-- A rule of a tree automaton. The event "step" stands for acq, rel, skip and call.
data Guard : Set where
  inside outside at notAt : Name → Guard

record Rule : Set where
  constructor rule
  field
    from : Nat
    event : String
    operand : Maybe Name
    guards : List Guard
    to : List Nat

data Objective : Set where
  deadlock : Objective
  blocked : Maybe Name → Objective
  starves : (process label : Name) → Objective
  automaton : List Rule → Objective

-- Locks are numbers. The global ones come first.
Scope : Set
Scope = List (Name × Nat)

-- The stack has the code that is left of each running definition. A process also carries a state
-- of the objective's automaton, so a run labels its own tree as that grows.
record Process : Set where
  constructor process
  field
    kind : Name
    stack : List (Scope × Code)
    held : List Nat
    state : Nat
open Process public

record World : Set where
  constructor world
  field
    members : List Process
    lockCount : Nat
open World public

-- A move of the innermost definition that has not ended, with its scope and its callers.
Option : Set
Option = Move × Scope × List (Scope × Code)

optionsOf : List (Scope × Code) → List Option
optionsOf [] = []
optionsOf ((_ , []) ∷ callers) = optionsOf callers
optionsOf ((scope , code) ∷ callers) = map (λ m → m , scope , callers) (first code)

options : Process → List Option
options p = optionsOf (stack p)

lookup : {A : Set} → List (Name × A) → Name → Maybe A
lookup [] x = nothing
lookup ((y , value) ∷ others) x = if x =? y then just value else lookup others x

-- The locks that arguments stand for, where n is the next new lock, and the one that is next then.
evaluate : Scope → Nat → List Name → Maybe (List Nat × Nat)
evaluate scope n [] = just ([] , n)
evaluate scope n (x ∷ xs) =
  if x =? "new"
  then (evaluate scope (1 + n) xs >>= λ (ls , next) → just (n ∷ ls , next))
  else (lookup scope x >>= λ l → evaluate scope n xs >>= λ (ls , next) → just (l ∷ ls , next))

isTaken : World → Nat → Bool
isTaken w l = any (λ p → l ∈? held p) (members w)

-- The option is to take a lock that is not free.
isBarred : World → Option → Bool
isBarred w (move (takes x) _ _ , scope , _) = maybe false (isTaken w) (lookup scope x)
isBarred w _ = false

-- Does a rule lead from the state of p to the states qs, at this event with these labels?
allows : Process → String → Maybe Name → List Name → List Nat → Rule → Bool
allows p event operand labels qs (rule from wanted named guards to) =
  from == state p ∧ to =? qs ∧ (named =? nothing ∨ named =? operand) ∧ all holds guards ∧
  (wanted =? event ∨ wanted =? "step" ∧ event ∈? "acq" ∷ "rel" ∷ "skip" ∷ "call" ∷ [])
  where
  holds : Guard → Bool
  holds (inside name) = name =? kind p
  holds (outside name) = not (name =? kind p)
  holds (at label) = label ∈? labels
  holds (notAt label) = not (label ∈? labels)

-- Only an automaton restricts the states: q for the process itself, and r for one that it spawns.
permits : Objective → Process → Move → (q r : Nat) → Bool
permits (automaton rules) p (move action labels _) q r = any (reads action) rules
  where
  reads : Action → Rule → Bool
  reads silent = allows p "skip" nothing labels (q ∷ [])
  reads (takes x) = allows p "acq" (just x) labels (q ∷ [])
  reads (frees x) = allows p "rel" (just x) labels (q ∷ [])
  reads (calls f _) = allows p "call" (just f) labels (q ∷ [])
  reads (spawns f _) = allows p "spawn" (just f) labels (q ∷ r ∷ [])
permits _ _ _ _ _ = true

isWaiting : Process → Bool
isWaiting p = not (null (options p))

-- What the objective asks of a world in which nobody can move. A finite run passes each label
-- finitely often, so every instance starves in it.
meets : Objective → World → Bool
meets deadlock w = any isWaiting (members w)
meets (blocked nothing) w = any isWaiting (members w)
meets (blocked (just name)) w = any (λ p → kind p =? name ∧ isWaiting p) (members w)
meets (starves name _) w = any (λ p → kind p =? name) (members w)
meets (automaton rules) w = all (λ p → any (leaf p) rules) (members w)
  where
  leaf : Process → Rule → Bool
  leaf p = allows p (if isWaiting p then "wait" else "end") nothing
    (concatMap (Move.passed ∘ fst) (options p)) []

module Semantics (code : Program) (objective : Objective) where
  open Program code

  globalScope : Scope
  globalScope = zip globals (upTo (length globals))

  -- The frame in which a named definition starts with these locks.
  enter : List Definition → Name → List Nat → Maybe (Scope × Code)
  enter definitions f locks =
    lookup (map (λ d → Definition.name d , d) definitions) f >>= λ (define _ parameters body) →
    if length parameters == length locks
    then just (zip parameters locks ++ globalScope , body)
    else nothing

  -- Process number i, which is p, takes an option. Nothing comes of one that is not enabled.
  perform : World → (i : Nat) → Process → Option → (q r : Nat) → Maybe World
  perform w i p (move action _ rest , scope , callers) q r = effect action
    where
    become : List (Scope × Code) → List Nat → List Process
    become callee locks =
      update (members w) i (process (kind p) (callee ++ (scope , rest) ∷ callers) locks q)

    effect : Action → Maybe World
    effect silent = just (world (become [] (held p)) (lockCount w))
    effect (takes x) = lookup scope x >>= λ l →
      if isTaken w l then nothing else just (world (become [] (l ∷ held p)) (lockCount w))
    effect (frees x) = lookup scope x >>= λ l →
      if l ∈? held p
      then just (world (become [] (filter (not ∘ (_== l)) (held p))) (lockCount w))
      else nothing
    effect (calls f xs) = evaluate scope (lockCount w) xs >>= λ (locks , count) →
      enter procs f locks >>= λ frame → just (world (become (frame ∷ []) (held p)) count)
    effect (spawns f xs) = evaluate scope (lockCount w) xs >>= λ (locks , count) →
      enter (threads ++ processes) f locks >>= λ frame →
      just (world (become [] (held p) ++ process f (frame ∷ []) [] r ∷ []) count)

  -- A nameless root spawns the threads. Without threads, main is the root.
  start : Maybe World
  start = root threads >>= λ (name , frame) →
    just (world (process name (frame ∷ []) [] 0 ∷ []) (length globals))
    where
    root : List Definition → Maybe (Name × Scope × Code)
    root [] = enter processes "main" [] >>= λ frame → just ("main" , frame)
    root ts = just ("" , [] , map (λ t → spawn (Definition.name t) []) ts)

  data _⟶_ (w w′ : World) : Set where
    step : ∀ i p option q r → members w ! i ≡ just p → option ∈ options p →
      So (permits objective p (fst option) q r) → perform w i p option q r ≡ just w′ → w ⟶ w′

  -- Nobody can move. A finite run is fair just when it ends like this.
  Final : World → Set
  Final w = All (λ p → All (So ∘ isBarred w) (options p)) (members w)

  data FairRunFrom (w : World) : Set where
    stop : Final w → So (meets objective w) → FairRunFrom w
    _then_ : ∀ {w′} → w ⟶ w′ → FairRunFrom w′ → FairRunFrom w

  HasFiniteFairRun : Set
  HasFiniteFairRun = ∃ λ w → start ≡ just w × FairRunFrom w

open Semantics public using (HasFiniteFairRun)
