{-# OPTIONS --safe #-}

-- Data races in a recorded execution. Definitions only. Events are counted from 0.
module Races where

open import Prelude
open import Log

_does_ : Event → Op → Bool
e does o = rank (op e) == rank o

reads writes acquires releases shared : Event → Bool
reads e = e does r ∨ e does vr ∨ e does rmw
writes e = e does w ∨ e does vw ∨ e does rmw
acquires e = e does acq ∨ e does racq
releases e = e does rel ∨ e does rrel
shared e = e does racq ∨ e does rrel

-- An event in its place in the log.
record Step : Set where
  no-eta-equality
  pattern
  constructor step
  field
    number : Nat
    what : Event
    source : Maybe Nat   -- the last write of its operand before it
    opens : Bool         -- it is an acquire that lies in no other hold of its thread
    release : Maybe Nat  -- for an acquire: the matching release

open Step public

stepsOf : List Event → List Step
stepsOf log = scan [] (zip (upTo (length log)) log)
  where
  sameHold : Event → Event → Bool
  sameHold e f = operand e == operand f ∧ thread e == thread f ∧ locks f ∧ shared e =? shared f

  -- The past has the latest event first.
  lastWrite : Event → (past : List (Nat × Event)) → Maybe Nat
  lastWrite e [] = nothing
  lastWrite e ((n , f) ∷ past) =
    if operand e == operand f ∧ writes f then just n else lastWrite e past

  holds : Event → (past : List (Nat × Event)) → Nat
  holds e [] = 0
  holds e ((_ , f) ∷ past) =
    if not (sameHold e f) then holds e past
    else if acquires f then 1 + holds e past else holds e past - 1

  matching : Event → (depth : Nat) → (future : List (Nat × Event)) → Maybe Nat
  matching e depth [] = nothing
  matching e depth ((n , f) ∷ future) =
    if not (sameHold e f) then matching e depth future
    else if acquires f then matching e (1 + depth) future
    else if depth == 0 then just n else matching e (depth - 1) future

  scan : (past future : List (Nat × Event)) → List Step
  scan past [] = []
  scan past ((n , e) ∷ future) =
    step n e (lastWrite e past) (acquires e ∧ holds e past == 0) (matching e 0 future) ∷
    scan ((n , e) ∷ past) future

earlier sameThread sameOperand bothShared : Step → Step → Bool
earlier x y = number x <ᵇ number y
sameThread x y = thread (what x) == thread (what y)
sameOperand x y = operand (what x) == operand (what y)
bothShared x y = shared (what x) ∧ shared (what y)

conflict threadOrder readsFrom otherWrite synchronises exclude : Step → Step → Bool
conflict x y = earlier x y ∧ sameOperand x y ∧ not (sameThread x y) ∧
  (what x does w ∧ (what y does r ∨ what y does w) ∨ what x does r ∧ what y does w)

threadOrder x y = earlier x y ∧ (sameThread x y ∨
  operand (what x) == thread (what y) ∧ what x does fork ∨
  operand (what y) == thread (what x) ∧ what y does join)

readsFrom x y = earlier x y ∧ sameOperand x y ∧ reads (what y) ∧ source y =? just (number x)

otherWrite x y = sameOperand x y ∧ writes (what x) ∧ reads (what y) ∧
  not (number x == number y ∨ source y =? just (number x))

-- A reentry counts too. It adds nothing to its section, unless the log gives the lock two holders.
synchronises x y = earlier x y ∧ sameOperand x y ∧
  (releases (what x) ∧ acquires (what y) ∧ not (bothShared x y) ∨
   (what x does vw ∨ what x does rmw) ∧ (what y does vr ∨ what y does rmw))

-- Two sections of one lock, of which the first is over in the log when the second starts.
exclude x y = sameOperand x y ∧ opens x ∧ opens y ∧ not (sameThread x y) ∧ not (bothShared x y) ∧
  maybe false (_<ᵇ number y) (release x)

-- Some of the events run, in the order of their times. Ties may be broken in any way.
record Reordering : Set where
  field
    runs : Nat → Bool
    time : Nat → Nat

  before : Nat → Nat → Bool
  before m n = runs m ∧ time m <ᵇ time n

  endsBefore : Step → Step → Bool
  endsBefore x y = maybe false (λ m → before m (number y)) (release x)

  -- What is asked of any x, if y runs.
  inOrder sameWrite oneHolder sameSections : Step → Step → Bool
  inOrder x y = threadOrder x y ∨ readsFrom x y ⇒ before (number x) (number y)
  sameWrite x y = otherWrite x y ∧ runs (number x) ⇒
    before (number y) (number x) ∨ maybe false (before (number x)) (source y)
  oneHolder x y = exclude x y ∧ runs (number x) ⇒ endsBefore x y ∨ endsBefore y x
  sameSections x y = exclude x y ∧ runs (number x) ⇒ endsBefore x y

open Reordering public

data Order : Set where
  hb shb syncp : Order

module Definitions (steps : List Step) where

  data Related (relation : Step → Step → Bool) : Nat → Nat → Set where
    related : ∀ {x y} → x ∈ steps → y ∈ steps → So (relation x y) →
      Related relation (number x) (number y)

  data Path (relation : Step → Step → Bool) : Nat → Nat → Set where
    stay : ∀ {n} → Path relation n n
    _▹_ : ∀ {l m n} → Related relation l m → Path relation m n → Path relation l n

  -- Thread order and further edges lead from m to n. The last edge is one of thread order: the only
  -- other edge into a plain access is from the write that it reads, and that does not count.
  Ordered : (further : Step → Step → Bool) → Nat → Nat → Set
  Ordered further m n =
    ∃ λ k → Path (λ x y → threadOrder x y ∨ further x y) m k × Related threadOrder k n

  always : Reordering → (Step → Step → Bool) → Bool
  always ρ test = all (λ y → runs ρ (number y) ⇒ all (λ x → test x y) steps) steps

  allBefore : Nat → (Nat → Bool) → Bool
  allBefore n test =
    all (λ y → number y == n ⇒ all (λ x → threadOrder x y ⇒ test (number x)) steps) steps

  Correct : Reordering → Set
  Correct ρ = So (always ρ (inOrder ρ)) × So (always ρ (sameWrite ρ)) × So (always ρ (oneHolder ρ))

  Next : Reordering → Nat → Set
  Next ρ n = So (not (runs ρ n)) × So (allBefore n (runs ρ))

  LeavesNext : Nat → Nat → Reordering → Set
  LeavesNext m n ρ = Correct ρ × Next ρ m × Next ρ n

  CanRace : Nat → Nat → Set
  CanRace m n = Related conflict m n × ∃ (LeavesNext m n)

  Race : Order → Nat → Nat → Set
  Race hb m n = Related conflict m n × ¬ Ordered synchronises m n
  Race shb m n = Related conflict m n × ¬ Ordered (λ x y → synchronises x y ∨ readsFrom x y) m n
  Race syncp m n = Related conflict m n × ∃ λ ρ → LeavesNext m n ρ × So (always ρ (sameSections ρ))

  Racy : Order → Nat → Set
  Racy order n = ∃ λ m → Race order m n

  -- Beyond hb, each racy event has a race that some correct reordering brings about.
  Predictive : Order → Set
  Predictive order = ∀ n → Racy order n → ∃ λ m → Race order m n × (order ≢ hb → CanRace m n)

  RacyEventsAre : Order → List Nat → Set
  RacyEventsAre order listed = (∀ n → n ∈ listed ⇔ Racy order n) × Predictive order

  -- An entry of a report is an event, perhaps with its partner.
  Right : Order → Nat × Maybe Nat → Set
  Right order (n , nothing) = Racy order n
  Right order (n , just m) = Race order m n

  Audited : Order → (report : List (Nat × Maybe Nat)) (spurious missed : List Nat) → Set
  Audited order report spurious missed =
    All (λ (i , entry) → i ∈ spurious ⇔ ¬ Right order entry) (zip (upTo (length report)) report) ×
    (∀ n → n ∈ missed ⇔ Racy order n × ¬ Any (λ entry → fst entry ≡ n × Right order entry) report) ×
    Predictive order
