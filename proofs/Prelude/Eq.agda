{-# OPTIONS --safe #-}

-- Types whose equality can be tested.
module Prelude.Eq where

open import Agda.Builtin.Char using (Char; primCharToNat)
open import Agda.Builtin.Char.Properties using (primCharToNatInjective)
open import Agda.Builtin.Int public using (Int; pos; negsuc)
open import Agda.Builtin.String using (primStringToList)
open import Agda.Builtin.String.Properties using (primStringToListInjective)
open import Prelude.Logic
open import Prelude.Bool
open import Prelude.Nat
open import Prelude.List
open import Prelude.Quantifiers

private variable A B : Set

record Eq (A : Set) : Set where
  no-eta-equality
  infix 4 _=?_
  field
    _=?_ : A → A → Bool
    =?-sound : ∀ x y → So (x =? y) → x ≡ y
    =?-refl : ∀ x → So (x =? x)

open Eq {{...}} public

eqByInjection : {{Eq B}} → (f : A → B) → (∀ x y → f x ≡ f y → x ≡ y) → Eq A
eqByInjection f injective = record
  { _=?_ = λ x y → f x =? f y
  ; =?-sound = λ x y p → injective x y (=?-sound (f x) (f y) p)
  ; =?-refl = λ x → =?-refl (f x)
  }

-- For enumerations and records: encode as a number or a tuple, and give the way back.
eqByCode : {{Eq B}} → (encode : A → B) (decode : B → A) → (∀ x → decode (encode x) ≡ x) → Eq A
eqByCode encode decode inverse =
  eqByInjection encode λ x y e → trans (sym (inverse x)) (trans (cong decode e) (inverse y))

instance
  eqNat : Eq Nat
  eqNat = record { _=?_ = _==_ ; =?-sound = ==-sound ; =?-refl = ==-refl }

  eqBool : Eq Bool
  eqBool = eqByCode (λ b → if b then 1 else 0) (_== 1) λ { true → refl ; false → refl }

  eqPair : {{Eq A}} → {{Eq B}} → Eq (A × B)
  _=?_ {{eqPair}} (a , b) (c , d) = a =? c ∧ b =? d
  =?-sound {{eqPair}} (a , b) (c , d) p =
    cong₂ _,_ (=?-sound a c (∧-left (a =? c) p)) (=?-sound b d (∧-right (a =? c) p))
  =?-refl {{eqPair}} (a , b) = ∧-intro (=?-refl a) (=?-refl b)

  eqList : {{Eq A}} → Eq (List A)
  eqList {A} = record { _=?_ = same ; =?-sound = sound ; =?-refl = reflexive }
    where
    same : List A → List A → Bool
    same [] [] = true
    same (x ∷ xs) (y ∷ ys) = x =? y ∧ same xs ys
    same _ _ = false

    sound : ∀ xs ys → So (same xs ys) → xs ≡ ys
    sound [] [] p = refl
    sound (x ∷ xs) (y ∷ ys) p =
      cong₂ _∷_ (=?-sound x y (∧-left (x =? y) p)) (sound xs ys (∧-right (x =? y) p))

    reflexive : ∀ xs → So (same xs xs)
    reflexive [] = refl
    reflexive (x ∷ xs) = ∧-intro (=?-refl x) (reflexive xs)

  eqMaybe : {{Eq A}} → Eq (Maybe A)
  eqMaybe = eqByCode (maybe [] (_∷ [])) (_! 0) λ { nothing → refl ; (just x) → refl }

  eqInt : Eq Int
  eqInt = eqByCode (λ { (pos n) → true , n ; (negsuc n) → false , n })
    (λ (sign , n) → if sign then pos n else negsuc n) λ { (pos n) → refl ; (negsuc n) → refl }

  eqChar : Eq Char
  eqChar = eqByInjection primCharToNat primCharToNatInjective

  eqString : Eq String
  eqString = eqByInjection primStringToList primStringToListInjective

module _ {A : Set} {{_ : Eq A}} where

  infix 4 _∈?_

  =?-complete : {x y : A} → x ≡ y → So (x =? y)
  =?-complete {x} refl = =?-refl x

  =?-differ : (x y : A) → So (not (x =? y)) → x ≢ y
  =?-differ x y p = not-elim p ∘ =?-complete

  _∈?_ : A → List A → Bool
  x ∈? xs = any (x =?_) xs

  ∈?-sound : ∀ x xs → So (x ∈? xs) → x ∈ xs
  ∈?-sound x xs p =
    let y , i , e = any-sound (x =?_) xs p in subst (_∈ xs) (sym (=?-sound x y e)) i

  ∈?-complete : ∀ {x xs} → x ∈ xs → So (x ∈? xs)
  ∈?-complete {x} i = any-complete (x =?_) i (=?-refl x)
