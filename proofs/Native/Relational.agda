{-# OPTIONS --safe #-}

-- The compiled checker of litmus results and audits.
module Native.Relational where

open import Prelude
open import Native.Decoder
open import Relational
open import Relational.Audit
open import Relational.AuditCheck using (checkAudit)
open import Relational.Check using (checkResult)
open import Relational.Model
open import Relational.Program
open import Relational.ReachesCheck using (checkReaches)
open import Relational.Witness
open import Relational.Words

private
  aDefinition : Decoder Term → Decoder Definition
  aDefinition term = only "≔" ⦇ text ≔ term ⦈

  aTerm : Decoder Term
  aTerm = recursive λ term → oneOf (
    "∅" ↦ ⦇ ∅ ⦈ ∷ "base" ↦ ⦇ base text ⦈ ∷ "the" ↦ ⦇ the text ⦈ ∷ "chosen" ↦ ⦇ chosen nat ⦈ ∷
    "∪" ↦ ⦇ term ∪ term ⦈ ∷ "∩" ↦ ⦇ term ∩ term ⦈ ∷ "∖" ↦ ⦇ term ∖ term ⦈ ∷ "⨾" ↦ ⦇ term ⨾ term ⦈ ∷
    "⁻¹" ↦ ⦇ term ⁻¹ ⦈ ∷ "⁺" ↦ ⦇ term ⁺ ⦈ ∷ "domain" ↦ ⦇ domain term ⦈ ∷
    "limit" ↦ ⦇ limit (list (aDefinition term)) text ⦈ ∷ [])

  aChoice : Decoder Choice
  aChoice = oneOf ("subset" ↦ ⦇ subset aTerm ⦈ ∷ "order" ↦ ⦇ order aTerm aTerm ⦈ ∷ [])

  aRole : Decoder Role
  aRole = oneOf (
    "required" ↦ ⦇ required ⦈ ∷ "flag" ↦ ⦇ flag ⦈ ∷ "undefinedUnless" ↦ ⦇ undefinedUnless ⦈ ∷ [])

  aDemand : Decoder Demand
  aDemand = oneOf (
    "acyclic" ↦ ⦇ acyclic ⦈ ∷ "irreflexive" ↦ ⦇ irreflexive ⦈ ∷ "empty" ↦ ⦇ empty ⦈ ∷ [])

  aModel : Decoder Model
  aModel = only "model" ⦇ model (list (aDefinition aTerm)) (list aChoice)
    (list (only "axiom" ⦇ axiom text aRole bool aDemand aTerm ⦈)) ⦈

  anOperator : Decoder Operator
  anOperator = oneOf (
    "add" ↦ ⦇ add ⦈ ∷ "sub" ↦ ⦇ sub ⦈ ∷ "mul" ↦ ⦇ mul ⦈ ∷ "divide" ↦ ⦇ divide ⦈ ∷
    "divideUnsigned" ↦ ⦇ divideUnsigned ⦈ ∷ "and" ↦ ⦇ and ⦈ ∷ "or" ↦ ⦇ or ⦈ ∷ "xor" ↦ ⦇ xor ⦈ ∷
    "shiftLeft" ↦ ⦇ shiftLeft ⦈ ∷ "shiftRight" ↦ ⦇ shiftRight ⦈ ∷
    "shiftRightUnsigned" ↦ ⦇ shiftRightUnsigned ⦈ ∷ "equal" ↦ ⦇ equal ⦈ ∷ "less" ↦ ⦇ less ⦈ ∷
    "lessUnsigned" ↦ ⦇ lessUnsigned ⦈ ∷ [])

  aValue : Decoder Value
  aValue = oneOf (
    "constant" ↦ ⦇ constant nat ⦈ ∷ "loaded" ↦ ⦇ loaded nat ⦈ ∷
    "choice" ↦ ⦇ choice nat ⦈ ∷ "select" ↦ ⦇ select nat nat nat ⦈ ∷
    "apply" ↦ ⦇ apply anOperator nat nat ⦈ ∷ [])

  aThread : Decoder Thread
  aThread = oneOf (
    "initial" ↦ ⦇ initial ⦈ ∷ "final" ↦ ⦇ final ⦈ ∷ "processor" ↦ ⦇ processor nat ⦈ ∷ [])

  anEvent : Decoder Event
  anEvent =
    only "event" ⦇ event aThread nat nat (list text) (optional nat) (optional nat) (optional nat) ⦈

  aCause : Decoder Cause
  aCause = oneOf (
    "rejected" ↦ ⦇ rejected ⦈ ∷ "loop" ↦ ⦇ loop ⦈ ∷ "leftOpen" ↦ ⦇ leftOpen ⦈ ∷
    "fault" ↦ ⦇ fault ⦈ ∷ [])

  aProgram : Decoder Program
  aProgram = only "program" ⦇ program (list aValue) (list anEvent)
    (list (only "edge" ⦇ edge text nat nat nat ⦈))
    (list (only "exclusion" ⦇ exclusion aCause nat text ⦈)) ⦈

  aProposition : Decoder Proposition
  aProposition = recursive λ part → oneOf (
    "is" ↦ ⦇ is nat nat ⦈ ∷ "equals" ↦ ⦇ equals nat nat ⦈ ∷ "negation" ↦ ⦇ negation part ⦈ ∷
    "conjunction" ↦ ⦇ conjunction (list part) ⦈ ∷ "disjunction" ↦ ⦇ disjunction (list part) ⦈ ∷ [])

  aQuantifier : Decoder Quantifier
  aQuantifier = oneOf (
    "exists" ↦ ⦇ exists ⦈ ∷ "notExists" ↦ ⦇ notExists ⦈ ∷ "forAll" ↦ ⦇ forAll ⦈ ∷ [])

  aTest : Decoder Test
  aTest = only "test" ⦇ test aModel aProgram (list (tuple text nat)) aQuantifier aProposition ⦈

  someStates : Decoder (List State)
  someStates = list (list nat)

  aVerdict : Decoder Verdict
  aVerdict = only "verdict" ⦇ verdict someStates nat nat bool (list text) (list nat) bool ⦈

  aFact : Decoder Fact
  aFact = oneOf (
    "truth" ↦ ⦇ truth nat bool ⦈ ∷ "reads" ↦ ⦇ reads nat nat ⦈ ∷
    "pair" ↦ ⦇ pair nat nat nat bool ⦈ ∷ [])

  aNode : Decoder Node
  aNode = oneOf (
    "onSource" ↦ ⦇ onSource nat (list nat) ⦈ ∷ "onTruth" ↦ ⦇ onTruth nat ⦈ ∷
    "onPair" ↦ ⦇ onPair nat nat nat ⦈ ∷ "allowed" ↦ ⦇ allowed ⦈ ∷ "circular" ↦ ⦇ circular ⦈ ∷
    "contradiction" ↦ ⦇ contradiction ⦈ ∷ "excluded" ↦ ⦇ excluded nat ⦈ ∷
    "byLemma" ↦ ⦇ byLemma nat ⦈ ∷ "forbidden" ↦ ⦇ forbidden nat ⦈ ∷
    "noChoice" ↦ ⦇ noChoice nat ⦈ ∷ [])

  aWitness : Decoder Witness
  aWitness = only "cases"
    ⦇ cases nat (list text) (list (tuple (list aFact) (list aNode))) (list aNode) nats ⦈

  someSamples : Decoder Samples
  someSamples = only "samples" ⦇ samples nat (list text) (list (list aFact)) ⦈

  anObservation : Decoder Observation
  anObservation = oneOf (
    "never" ↦ ⦇ never ⦈ ∷ "sometimes" ↦ ⦇ sometimes ⦈ ∷ "always" ↦ ⦇ always ⦈ ∷ [])

  anEntry : Decoder Entry
  anEntry = only "entry" ⦇ entry someStates bool (optional bool) (optional (list anObservation)) ⦈

  someFindings : Decoder Findings
  someFindings = only "findings" ⦇ findings bool someStates someStates bool bool ⦈

checker : Decoder Answer
checker = oneOf (
  "result-sound" ↦ ⦇ (λ t v w → proves (Result t v) (checkResult t v w)) aTest aVerdict aWitness ⦈ ∷
  "reaches-sound" ↦ ⦇ (λ t s w → proves (Reaches t s) (checkReaches t s w))
    aTest someStates someSamples ⦈ ∷
  "audit-sound" ↦ ⦇ (λ t e f v w → proves (Audit t e f) (checkAudit t e f v w))
    aTest anEntry someFindings aVerdict aWitness ⦈ ∷ [])
