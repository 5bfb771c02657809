{-# OPTIONS --safe #-}

-- Programs that spawn processes and create locks, and their strongly fair runs.
module Live where

open import Prelude
open import Prelude.Eventually
open import Locks
import Shapes.ClosedSet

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
  automaton : (priorities : List Nat) → List Rule → Objective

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

_above_ : Process → List (Scope × Code) → Process
process k frames h q above callers = process k (frames ++ callers) h q

record World : Set where
  constructor world
  field
    members : List Process
    lockCount : Nat
open World public

-- A move of the innermost running definition, with its scope.
Option : Set
Option = Move × Scope

options : Process → List Option
options p = maybe [] (λ (scope , code) → map (_, scope) (first code)) (stack p ! 0)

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
isBarred w (move (takes x) _ _ , scope) = maybe false (isTaken w) (lookup scope x)
isBarred w _ = false

canMove : World → Process → Bool
canMove w p = any (not ∘ isBarred w) (options p)

isWaiting : Process → Bool
isWaiting p = not (null (options p))

-- Does a rule apply to a process of this kind and state, at an event with these labels and with so
-- many children in the tree?
applies : Name → Nat → String → Maybe Name → List Name → Nat → Rule → Bool
applies who q event operand labels children (rule from wanted named guards to) =
  from == q ∧ length to == children ∧ (named =? nothing ∨ named =? operand) ∧
  (wanted =? event ∨ wanted =? "step" ∧ event ∈? "acq" ∷ "rel" ∷ "skip" ∷ "call" ∷ []) ∧
  all holds guards
  where
  holds : Guard → Bool
  holds (inside name) = name =? who
  holds (outside name) = not (name =? who)
  holds (at label) = label ∈? labels
  holds (notAt label) = not (label ∈? labels)

-- The states that an automaton can give to a process after a move, and to the one that it spawns.
-- Under any other objective there is nothing to choose, and all states stay 0.
nextStates : Objective → (kind : Name) (state : Nat) → Move → List (List Nat)
nextStates (automaton _ rules) who q (move action labels _) =
  map Rule.to (filter (reads action) rules)
  where
  reads : Action → Rule → Bool
  reads silent = applies who q "skip" nothing labels 1
  reads (takes x) = applies who q "acq" (just x) labels 1
  reads (frees x) = applies who q "rel" (just x) labels 1
  reads (calls f _) = applies who q "call" (just f) labels 1
  reads (spawns f _) = applies who q "spawn" (just f) labels 2
nextStates _ _ _ _ = [] ∷ []

-- The automaton has a rule for a leaf at which p stops.
mayStop : List Rule → Process → Bool
mayStop rules p = any (applies (kind p) (state p) (if isWaiting p then "wait" else "end") nothing
  (concatMap (Move.passed ∘ fst) (options p)) 0) rules

isOfKind : Maybe Name → Process → Bool
isOfKind name p = maybe true (kind p =?_) name

-- What the objective asks of a world in which nobody can move. A finite run passes each label
-- finitely often, so every instance starves in it.
meets : Objective → World → Bool
meets deadlock w = any isWaiting (members w)
meets (blocked name) w = any (λ p → isOfKind name p ∧ isWaiting p) (members w)
meets (starves name _) w = any (λ p → kind p =? name) (members w)
meets (automaton _ rules) w = all (mayStop rules) (members w)

-- In a world, the process with some number takes an option, and the automaton chooses states.
record Turn : Set where
  constructor turn
  field
    before : World
    mover : Nat
    actor : Process
    option : Option
    states : List Nat
open Turn public

moves : Nat → Turn → Bool
moves i t = mover t == i

-- Before the turn, process number i exists and passes the test.
satisfies : (Process → Bool) → Nat → Turn → Bool
satisfies test i t = maybe false test (members (before t) ! i)

isEnabled : Nat → Turn → Bool
isEnabled i t = satisfies (canMove (before t)) i t

isSpawn : Turn → Bool
isSpawn (turn _ _ _ (move (spawns _ _) _ _ , _) _) = true
isSpawn _ = false

-- Process number i waits for ever, or starves, if this holds of all turns from some time on.
suffers : Objective → Nat → Turn → Bool
suffers (blocked name) i t = not (moves i t) ∧ satisfies (λ p → isOfKind name p ∧ isWaiting p) i t
suffers (starves name label) i t =
  satisfies (λ p → kind p =? name) i t ∧ not (moves i t ∧ label ∈? Move.passed (fst (option t)))
suffers _ _ _ = false

priority : List Nat → Turn → Nat
priority priorities t = fromMaybe 0 (priorities ! state (actor t))

-- What it is for an infinite sequence of turns to be fair, and to meet an objective.
module Infinite (run : Nat → Turn) where

  Often Finally : (Turn → Bool) → Set
  Often test = Recurs λ n → So (test (run n))
  Finally test = Eventually λ n → So (test (run n))

  StronglyFair : Set
  StronglyFair = ∀ i → Often (isEnabled i) → Often (moves i)

  -- A path of the run's tree follows one process at each time. At a spawn it may go to the new one.
  IsPath : (Nat → Nat) → Set
  IsPath path = ∀ n → path (suc n) ≡ path n ⊎
    So (moves (path n) (run n) ∧ isSpawn (run n)) × path (suc n) ≡ length (members (before (run n)))

  -- If an odd priority recurs on the path, so does a greater one.
  EvenOn : List Nat → (Nat → Nat) → Set
  EvenOn priorities path = ∀ k → k % 2 ≡ 1 →
    Recurs (λ n → So (moves (path n) (run n) ∧ priority priorities (run n) == k)) →
    Recurs (λ n → So (moves (path n) (run n) ∧ k <ᵇ priority priorities (run n)))

  Meets : Objective → Set
  Meets deadlock = ⊥
  Meets (automaton priorities rules) =
    (∀ i → Often (satisfies (not ∘ mayStop rules) i) → Often (moves i)) ×
    (∀ path → IsPath path → EvenOn priorities path)
  Meets objective = ∃ λ i → Finally (suffers objective i)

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

  -- What the actor becomes, less its callers; whom it spawns; and how many locks there are then.
  -- Nothing comes of an option that is not enabled. A definition ends with its last action.
  outcome : Turn → Maybe (Process × List Process × Nat)
  outcome (turn w _ p (move action _ rest , scope) qs) = effect action
    where
    become : List (Scope × Code) → List Nat → Process
    become callee locks = process (kind p)
      (callee ++ (if null rest then [] else (scope , rest) ∷ [])) locks (fromMaybe 0 (qs ! 0))

    effect : Action → Maybe (Process × List Process × Nat)
    effect silent = just (become [] (held p) , [] , lockCount w)
    effect (takes x) = lookup scope x >>= λ l →
      if isTaken w l then nothing else just (become [] (l ∷ held p) , [] , lockCount w)
    effect (frees x) = lookup scope x >>= λ l →
      if l ∈? held p
      then just (become [] (filter (not ∘ (_== l)) (held p)) , [] , lockCount w)
      else nothing
    effect (calls f xs) = evaluate scope (lockCount w) xs >>= λ (locks , count) →
      enter procs f locks >>= λ frame → just (become (frame ∷ []) (held p) , [] , count)
    effect (spawns f xs) = evaluate scope (lockCount w) xs >>= λ (locks , count) →
      enter (threads ++ processes) f locks >>= λ frame →
      just (become [] (held p) , process f (frame ∷ []) [] (fromMaybe 0 (qs ! 1)) ∷ [] , count)

  after : Turn → Process × List Process × Nat → World
  after t (p , spawned , count) = world
    (update (members (before t)) (mover t) (p above drop 1 (stack (actor t))) ++ spawned) count

  -- The turn is possible, and leads to the world.
  data Makes (t : Turn) : World → Set where
    step : ∀ {result} → members (before t) ! mover t ≡ just (actor t) → option t ∈ options (actor t) →
      states t ∈ nextStates objective (kind (actor t)) (state (actor t)) (fst (option t)) →
      outcome t ≡ just result → Makes t (after t result)

  -- A nameless root spawns the threads. Without threads, main is the root.
  starter : Definition
  starter = define "" [] (map (λ t → spawn (Definition.name t) []) threads)

  start : Maybe World
  start = if null threads then root processes "main" else root (starter ∷ []) ""
    where
    root : List Definition → Name → Maybe World
    root definitions name = enter definitions name [] >>= λ frame →
      just (world (process name (frame ∷ []) [] 0 ∷ []) (length globals))

  _⟶_ : World → World → Set
  w ⟶ w′ = ∃ λ t → before t ≡ w × Makes t w′

  open Shapes.ClosedSet _⟶_ public using (Reaches; arrived; _▸_; closed-reaches)

  -- A finite run is fair just when nobody can move at its end.
  isFairEnd : World → Bool
  isFairEnd w = not (any (canMove w) (members w)) ∧ meets objective w

  HasFiniteFairRun : Set
  HasFiniteFairRun = ∃ λ w → ∃ λ end → start ≡ just w × Reaches w end × So (isFairEnd end)

  IsRun : (Nat → Turn) → Set
  IsRun run = start ≡ just (before (run 0)) × ∀ n → Makes (run n) (before (run (suc n)))

  -- With finite, the run may spawn only finitely often.
  HasInfiniteFairRun : (finite : Bool) → Set
  HasInfiniteFairRun finite = ∃ λ run → let open Infinite run in
    IsRun run × StronglyFair × Meets objective × (So finite → Finally (not ∘ isSpawn))

  HasFairRun : (finite : Bool) → Set
  HasFairRun finite = HasFiniteFairRun ⊎ HasInfiniteFairRun finite

open Semantics public using (HasFiniteFairRun; HasInfiniteFairRun; HasFairRun)
