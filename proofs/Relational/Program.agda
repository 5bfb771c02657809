{-# OPTIONS --safe #-}

-- A test as the events that it may have, and its candidate executions. Definitions only.
-- Values and events are named by their positions in the lists of the program.
module Relational.Program where

open import Prelude
open import Prelude.Evidence using (isJust)
open import Prelude.Table
open import Relational.Words

-- As a condition, a value holds when it is not 0.
data Value : Set where
  constant : Word → Value
  loaded : (event : Nat) → Value
  choice : (reached : Nat) → Value
  select : (condition ifTrue ifFalse : Nat) → Value
  apply : Operator → (left right : Nat) → Value

-- The address of a location, by its name.
addressIn : List (String × Word) → String → Word
addressIn [] _ = 0
addressIn ((known , address) ∷ rest) name = if known ≐ name then address else addressIn rest name

-- A final event reads what memory holds at the end. No model sees it.
data Thread : Set where
  initial final : Thread
  processor : Nat → Thread

record Event : Set where
  constructor event
  field
    thread : Thread
    instruction : Nat               -- grows in program order
    guard : Nat                     -- the condition under which it happens
    tags : List String
    address loads stores : Maybe Nat

record Edge : Set where
  constructor edge
  field
    relation : String
    from to condition : Nat

data Cause : Set where
  rejected loop leftOpen fault : Cause

-- A candidate in which the condition holds does not count.
record Exclusion : Set where
  constructor exclusion
  field
    cause : Cause
    trigger : Nat
    reason : String

record Program : Set where
  constructor program
  field
    values : List Value
    events : List Event
    edges : List Edge
    exclusions : List Exclusion

record Execution : Set where
  constructor execution
  field
    value : Nat → Word
    source : Nat → Maybe Nat                -- the write that a read reads
    chooses : Nat → Nat → Nat → Bool        -- whether a choice of the model has a pair

  holds : Nat → Bool
  holds t = not (value t == 0)

open Event
open Edge
open Execution

infix 4 _≈_ _⊨_
infixr 3 _&_
infixr 2 _∣_

_≈_ : Execution → Execution → Set
X ≈ Y = (∀ t → value X t ≡ value Y t) × (∀ r → source X r ≡ source Y r) ×
        (∀ i a b → chooses X i a b ≡ chooses Y i a b)

data Fact : Set where
  truth : Nat → Bool → Fact
  same : Nat → Nat → Fact
  reads : (read write : Nat) → Fact
  pair : (choice from to : Nat) → Bool → Fact

_⊨_ : Execution → Fact → Bool
X ⊨ truth t b = holds X t =? b
X ⊨ same t u = value X t == value X u
X ⊨ reads r w = source X r =? just w
X ⊨ pair i a b has = chooses X i a b =? has

data Condition : Set where
  when : Bool → Condition
  given : Fact → Condition
  _&_ _∣_ : Condition → Condition → Condition

met : (Fact → Bool) → Condition → Bool
met f (when b) = b
met f (given fact) = f fact
met f (c & d) = met f c ∧ met f d
met f (c ∣ d) = met f c ∨ met f d

anyOf : List Condition → Condition
anyOf = foldr _∣_ (when false)

happens : Event → Condition
happens e = given (truth (guard e) true)

alike : Maybe Nat → Maybe Nat → Condition
alike (just t) (just u) = given (same t u)
alike _ _ = when false

isFinal : Event → Bool
isFinal (event final _ _ _ _ _ _) = true
isFinal _ = false

internal external : Thread → Thread → Bool
internal (processor p) (processor q) = p == q
internal _ _ = false
external initial initial = false
external s t = not (internal s t)

-- The value of an event that only reads or only writes.
moved : Event → Maybe Nat
moved e = maybe (stores e) (λ t → if isJust (stores e) then nothing else just t) (loads e)

canRead : Event → Event → Condition
canRead r w =
  when (isJust (stores w)) & when (isJust (loads r)) &
  alike (address r) (address w) & happens r & happens w

nowhere : Event
nowhere = event final 0 0 [] nothing nothing nothing

module Semantics (p : Program) where
  open Program p

  valueAt : Nat → Value
  valueAt = at (constant 0) values

  eventAt : Nat → Event
  eventAt = at nowhere events

  written : Nat → Nat
  written w = fromMaybe 0 (stores (eventAt w))

  mayRead : Nat → Nat → Condition
  mayRead r w = canRead (eventAt r) (eventAt w) & when (not (r == w))

  module _ (X : Execution) where

    -- What the value at position t has to be.
    result : Nat → Value → Word
    result t (constant c) = c
    result t (loaded r) = maybe 0 (value X ∘ written) (source X r)
    result t (choice reached) = bit (holds X reached ∧ holds X t)
    result t (select c x y) = value X (if holds X c then x else y)
    result t (apply op x y) = compute op (value X x) (value X y)

    -- Just the reads that happen have a source.
    sourced : Nat → Maybe Nat → Bool
    sourced r (just w) = met (X ⊨_) (mayRead r w)
    sourced r nothing = not (isJust (loads (eventAt r)) ∧ holds X (guard (eventAt r)))

    Candidate : Set
    Candidate = (∀ t → value X t ≡ result t (valueAt t)) × (∀ r → So (sourced r (source X r)))

    operands : Value → List Nat
    operands (loaded r) = maybe [] (λ w → written w ∷ []) (source X r)
    operands (select c x y) = (if holds X c then x else y) ∷ []
    operands (apply _ x y) = x ∷ y ∷ []
    operands _ = []

    data Computed (t : Nat) : Set where
      computed : All Computed (operands (valueAt t)) → Computed t

    -- No value is computed from itself.
    Grounded : Set
    Grounded = ∀ t → Computed t

  -- The base relations that every test has, for two events and their positions.
  builtIn : String → Nat → Event → Nat → Event → Condition
  builtIn "all" _ _ _ _ = when true
  builtIn "id" a _ b _ = when (a == b)
  builtIn "int" _ e _ f = when (internal (thread e) (thread f))
  builtIn "ext" _ e _ f = when (external (thread e) (thread f))
  builtIn "po" _ e _ f = when (internal (thread e) (thread f) ∧ instruction e <ᵇ instruction f)
  builtIn "same-instance" _ e _ f =
    when (internal (thread e) (thread f) ∧ instruction e == instruction f)
  builtIn "loc" _ e _ f = alike (address e) (address f)
  builtIn "same-value" _ e _ f = alike (moved e) (moved f)
  builtIn "rf" w _ r _ = given (reads r w)
  builtIn "FW" a _ b _ = when (a == b) &
    anyOf (map (λ r → given (reads r a)) (filter (isFinal ∘ eventAt) (upTo (length events))))
  builtIn _ _ _ _ _ = when false

  visible : Event → Condition
  visible e = when (not (isFinal e)) & happens e

  edgesOf : String → List Edge
  edgesOf name = filter (λ e → relation e ≐ name) edges

  -- A name stands for its built-in pairs, the events with that tag, and its edges.
  offers : String → List Edge → Nat → Event → Nat → Event → Condition
  offers name named a e b f =
    builtIn name a e b f ∣ when (a == b ∧ any (_≐ name) (tags e)) ∣
    anyOf (map (λ x → given (truth (condition x) true)) (filter (λ x → from x == a ∧ to x == b) named))

  -- Of these, a model sees the pairs of events that happen.
  relates : String → List Edge → Nat → Event → Nat → Event → Condition
  relates name named a e b f = offers name named a e b f & visible e & visible f

  Base : Execution → String → Nat → Nat → Set
  Base X name a b = So (met (X ⊨_) (relates name (edgesOf name) a (eventAt a) b (eventAt b)))

  Chosen : Execution → Nat → Nat → Nat → Set
  Chosen X i a b = So (chooses X i a b)
