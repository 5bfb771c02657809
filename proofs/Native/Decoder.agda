{-# OPTIONS --safe #-}

-- Reads the input of a compiled checker. The input is an Agda expression in prefix order, with one
-- constructor, number or string on each line. A list is its length and then its elements.
module Native.Decoder where

open import Agda.Builtin.Char using (Char; primCharToNat)
open import Agda.Builtin.String using (primStringAppend; primStringEquality; primStringFromList; primStringToList)
open import Prelude
open import Prelude.Evidence using (isJust)
open import Prelude.Outcome using (Outcome; Verdict; proved; refuted; givesUp; verdict)
open import Prelude.Text using (numbers)

private variable A B : Set

data Reading (A : Set) : Set where
  read : A → (rest : List String) → Reading A
  malformed : Reading A

Decoder : Set → Set
Decoder A = List String → Reading A

infixl 4 _<*>_
infixl 1 _andThen_
infix 6 _↦_

-- These two give ⦇ f a b ⦈ its meaning: decode a, decode b, and apply f.
pure : A → Decoder A
pure = read

_andThen_ : Decoder A → (A → Decoder B) → Decoder B
(first andThen next) input with first input
... | read x rest = next x rest
... | malformed = malformed

_<*>_ : Decoder (A → B) → Decoder A → Decoder B
function <*> argument = function andThen λ f → argument andThen λ x → pure (f x)

refuse : Decoder A
refuse _ = malformed

line : Decoder String
line [] = malformed
line (first ∷ rest) = read first rest

data Alternative (A : Set) : Set where
  _↦_ : (constructorName : String) → Decoder A → Alternative A

alternative : List (Alternative A) → String → Decoder A
alternative [] _ = refuse
alternative (n ↦ decoder ∷ others) name =
  if primStringEquality n name then decoder else alternative others name

oneOf : List (Alternative A) → Decoder A
oneOf alternatives = line andThen alternative alternatives

only : String → Decoder A → Decoder A
only name decoder = oneOf (name ↦ decoder ∷ [])

nat : Decoder Nat
nat = ⦇ (foldl (λ n digit → n * 10 + (primCharToNat digit - 48)) 0 ∘ primStringToList) line ⦈

-- A backslash stands before another one, or before n for the end of a line.
text : Decoder String
text = ⦇ (primStringFromList ∘ unescape ∘ primStringToList) line ⦈
  where
  unescape : List Char → List Char
  unescape [] = []
  unescape ('\\' ∷ 'n' ∷ rest) = '\n' ∷ unescape rest
  unescape ('\\' ∷ c ∷ rest) = c ∷ unescape rest
  unescape (c ∷ rest) = c ∷ unescape rest

bool : Decoder Bool
bool = oneOf ("true" ↦ ⦇ true ⦈ ∷ "false" ↦ ⦇ false ⦈ ∷ [])

optional : Decoder A → Decoder (Maybe A)
optional element = oneOf ("nothing" ↦ ⦇ nothing ⦈ ∷ "just" ↦ ⦇ just element ⦈ ∷ [])

tuple : Decoder A → Decoder B → Decoder (A × B)
tuple first second = only "," ⦇ (λ x y → x , y) first second ⦈

list : Decoder A → Decoder (List A)
list {A} element = nat andThen times
  where
  times : Nat → Decoder (List A)
  times zero = pure []
  times (suc n) = element andThen λ x → ⦇ (x ∷_) (times n) ⦈

-- A long list comes as a list of strings, each of which spells a part of it.
spelled : (String → List A) → Decoder (List A)
spelled reader = ⦇ (concatMap reader) (list text) ⦈

nats : Decoder (List Nat)
nats = spelled numbers

-- For a type whose values nest. No input nests as deeply as this allows.
recursive : (Decoder A → Decoder A) → Decoder A
recursive {A} layer = nest 1000000000
  where
  nest : Nat → Decoder A
  nest zero input = malformed
  nest (suc depth) input = layer (nest depth) input

-- A compiled checker can answer only through decides, proves and searches, so it has a proof if it
-- accepts.
private
  data Reply : Set where
    answer : Verdict → Reply

  answerIf : Bool → Reply
  answerIf test = answer (if test then proved else refuted)

Answer : Set
Answer = Reply

decides : (Claim : Set) {test : Bool} → (So test → Claim) → Answer
decides _ {test} _ = answerIf test

proves : (Claim : Set) → Maybe Claim → Answer
proves _ proof = answerIf (isJust proof)

searches : (Claim : Set) → Outcome Claim → Answer
searches _ outcome = answer (verdict outcome)

respond : Decoder Answer → List String → String
respond checker input with checker input
... | read (answer proved) [] = "accepts"
... | read (answer refuted) [] = "rejects"
... | read (answer (givesUp reason)) [] = primStringAppend "gives up: " reason
... | _ = "malformed"
