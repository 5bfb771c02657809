{-# OPTIONS --safe #-}

-- The compiled checker of robustness and of least fences.
module Native.Robustness where

open import Prelude
open import Native.Decoder renaming (read to decoded)
open import Robustness
open import Robustness.Check

private
  aName : Decoder Nat
  aName = only "name" ⦇ name text ⦈

  anOperator : Decoder Operator
  anOperator = oneOf (map (λ (spelling , operator) → spelling ↦ pure operator) (
    ("equal" , equal) ∷ ("unequal" , unequal) ∷ ("less" , less) ∷ ("at-most" , at-most) ∷
    ("greater" , greater) ∷ ("at-least" , at-least) ∷ ("and" , and) ∷ ("or" , or) ∷
    ("plus" , plus) ∷ ("minus" , minus) ∷ ("times" , times) ∷ ("bit-and" , bit-and) ∷
    ("divide" , divide) ∷ ("remainder" , remainder) ∷ []))

  anExpression : Decoder Expression
  anExpression = recursive λ operand → oneOf (
    "constant" ↦ ⦇ constant nat ⦈ ∷ "location" ↦ ⦇ location text nat ⦈ ∷
    "register" ↦ ⦇ register aName ⦈ ∷ "negation" ↦ ⦇ negation operand ⦈ ∷
    "binary" ↦ ⦇ binary anOperator operand operand ⦈ ∷ [])

  anInstruction : Decoder Instruction
  anInstruction = oneOf (
    "read" ↦ ⦇ read aName anExpression ⦈ ∷ "write" ↦ ⦇ write anExpression anExpression ⦈ ∷
    "local" ↦ ⦇ local aName anExpression ⦈ ∷ "check" ↦ ⦇ check anExpression ⦈ ∷
    "mfence" ↦ ⦇ mfence ⦈ ∷ "lock" ↦ ⦇ lock ⦈ ∷ "unlock" ↦ ⦇ unlock ⦈ ∷ "noop" ↦ ⦇ noop ⦈ ∷ [])

  aProgram : Decoder Program
  aProgram = only "program" ⦇ program aModel (list aCode) (list (tuple nat nat)) ⦈
    where
    aModel = oneOf ("tso" ↦ ⦇ tso ⦈ ∷ "pso" ↦ ⦇ pso ⦈ ∷ [])
    aCode = only "code" ⦇ code text aName
      (list (only "transition" ⦇ transition aName aName anInstruction ⦈)) ⦈

  aViolation : Decoder Violation
  aViolation = tuple (list aStep) (list (tuple nat anOrder))
    where
    aStep = oneOf ("execute" ↦ ⦇ execute nat nat ⦈ ∷ "commit" ↦ ⦇ commit nat nat ⦈ ∷ [])
    anOrder = oneOf ("po" ↦ ⦇ po ⦈ ∷ "rf" ↦ ⦇ rf ⦈ ∷ "co" ↦ ⦇ co ⦈ ∷ "fr" ↦ ⦇ fr ⦈ ∷ [])

  someHints : Decoder Hints
  someHints = only "hints" ⦇ hints (list (list aName)) (list (list (tuple aName (list aName)))) nat ⦈

checker : Decoder Answer
checker = oneOf (
  "not-robust-sound" ↦ ⦇
    (λ p violation → proves (NotRobust p) (replay p violation)) aProgram aViolation ⦈ ∷
  "robust-sound" ↦ ⦇ (λ p help → searches (Robust p) (robust? p [] help)) aProgram someHints ⦈ ∷
  "least-sound" ↦ ⦇ (λ p fences help bounds →
    searches (LeastFences p fences) (least? p fences help bounds))
    aProgram (list (tuple nat aName)) someHints (list (tuple nat (list aViolation))) ⦈ ∷ [])
