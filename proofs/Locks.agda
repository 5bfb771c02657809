{-# OPTIONS --safe #-}

-- The syntax of lock programs, and what a piece of code can do first.
module Locks where

open import Prelude

Name : Set
Name = String

data Statement : Set where
  skip : Statement
  acq rel : Name → Statement
  call spawn : Name → List Name → Statement
  either : List (List Statement) → Statement
  loop forever : List Statement → Statement
  labelled : Name → Statement → Statement

Code : Set
Code = List Statement

record Definition : Set where
  constructor define
  field
    name : Name
    parameters : List Name
    body : Code

data Action : Set where
  silent : Action
  takes frees : Name → Action
  calls spawns : Name → List Name → Action

-- An action, the labels of the statements that it begins, and the code that is left after it.
record Move : Set where
  constructor move
  field
    action : Action
    passed : List Name
    rest : Code

-- The moves of a block, of a choice, and of one statement, each followed by more code. A loop comes
-- round again to the statement as it was written, with its labels.
beginBlock : Code → Code → List Move
beginAny : List Code → Code → List Move
begin : (bare written : Statement) → Code → List Move

beginBlock [] after = []
beginBlock (s ∷ ss) after = begin s s (ss ++ after)

beginAny [] after = []
beginAny (branch ∷ branches) after = beginBlock branch after ++ beginAny branches after

begin skip _ after = move silent [] after ∷ []
begin (acq x) _ after = move (takes x) [] after ∷ []
begin (rel x) _ after = move (frees x) [] after ∷ []
begin (call p xs) _ after = move (calls p xs) [] after ∷ []
begin (spawn p xs) _ after = move (spawns p xs) [] after ∷ []
begin (either branches) _ after = beginAny branches after
begin (loop body) written after =
  move silent [] (body ++ written ∷ after) ∷ move silent [] after ∷ []
begin (forever body) written after = beginBlock body (written ∷ after)
begin (labelled l s) written after =
  map (λ (move a ls rest) → move a (l ∷ ls) rest) (begin s written after)

first : Code → List Move
first [] = []
first (s ∷ after) = begin s s after
