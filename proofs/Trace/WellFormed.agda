{-# OPTIONS --safe #-}

open import Prelude
open import Trace

-- Tests for the two normal forms.
module Trace.WellFormed {Letter : Set} (relation : Independence Letter)
  (_≺_ : Letter → Letter → Bool) where

open Traces relation
open NormalForms _≺_

private
  step : Context → Word → Bool
  step c s = not (null s) ∧ pairwise (λ a b → a ≺ b ∧ independent c a b) s

  supportsNext : Context → Word → List Word → Bool
  supportsNext c s [] = true
  supportsNext c s (t ∷ _) = all (λ a → any (λ b → not (independent c b a)) s) t

  foataFrom : Context → List Word → Bool
  foataFrom c [] = true
  foataFrom c (s ∷ steps) = step c s ∧ supportsNext c s steps ∧ foataFrom (run c s) steps

  supports : Past → Letter → Bool
  supports [] a = true
  supports ((c , b) ∷ past) a = independent c b a ⇒ b ≺ a ∧ supports past a

  lexFrom : Past → Context → Word → Bool
  lexFrom past c [] = true
  lexFrom past c (a ∷ w) = supports past a ∧ lexFrom ((c , a) ∷ past) (next c a) w

  ordered-sound : ∀ c s → So (pairwise (λ a b → a ≺ b ∧ independent c a b) s) →
    Pairwise (λ a b → So (a ≺ b) × I c a b) s
  ordered-sound c [] _ = tt
  ordered-sound c (a ∷ s) ok =
    let first , rest = ∧-split (all _ s) ok
    in (λ {b} i → ∧-split (a ≺ b) (all-sound _ s first i)) , ordered-sound c s rest

  step-sound : ∀ c s → So (step c s) → Step c s
  step-sound c (a ∷ s) ok = (λ ()) , ordered-sound c (a ∷ s) ok

  supportsNext-sound : ∀ c s steps → So (supportsNext c s steps) → SupportsNext c s steps
  supportsNext-sound c s [] _ = tt
  supportsNext-sound c s (t ∷ _) ok i =
    let b , j , dependent = any-sound _ s (all-sound _ t ok i) in b , j , not-elim dependent

  foataFrom-sound : ∀ c steps → So (foataFrom c steps) → FoataFrom c steps
  foataFrom-sound c [] _ = tt
  foataFrom-sound c (s ∷ steps) ok =
    let first , others = ∧-split (step c s) ok
        supported , rest = ∧-split (supportsNext c s steps) others
    in step-sound c s first , supportsNext-sound c s steps supported , foataFrom-sound _ steps rest

  supports-sound : ∀ past a → So (supports past a) → Supports past a
  supports-sound [] a _ = tt
  supports-sound ((c , b) ∷ past) a ok i =
    let less , rest = ∧-split (b ≺ a) (⇒-elim ok i) in less , supports-sound past a rest

  lexFrom-sound : ∀ past c w → So (lexFrom past c w) → LexFrom past c w
  lexFrom-sound past c [] _ = tt
  lexFrom-sound past c (a ∷ w) ok =
    let first , rest = ∧-split (supports past a) ok
    in supports-sound past a first , lexFrom-sound _ _ w rest

isFoata : List Word → Bool
isFoata = foataFrom start

isFoata-sound : ∀ steps → So (isFoata steps) → Foata steps
isFoata-sound = foataFrom-sound start

isLex : Word → Bool
isLex = lexFrom [] start

isLex-sound : ∀ w → So (isLex w) → Lex w
isLex-sound = lexFrom-sound [] start
