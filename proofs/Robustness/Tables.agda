{-# OPTIONS --safe #-}

-- Small sets and tables as lists. They are kept in order, so that a search meets equal ones as
-- equal lists, but no law depends on that.
module Robustness.Tables where

open import Prelude

module _ {A : Set} {{_ : Eq A}} (key : A → Nat) where

  include : A → List A → List A
  include x [] = x ∷ []
  include x (y ∷ ys) =
    if x =? y then y ∷ ys else if key x <ᵇ key y then x ∷ y ∷ ys else y ∷ include x ys

  include-new : ∀ x ys → x ∈ include x ys
  include-new x [] = here
  include-new x (y ∷ ys) with x =? y in same | key x <ᵇ key y
  ... | true | _ rewrite =?-sound x y same = here
  ... | false | true = here
  ... | false | false = there (include-new x ys)

  include-old : ∀ x {z} ys → z ∈ ys → z ∈ include x ys
  include-old x (y ∷ ys) i with x =? y | key x <ᵇ key y | i
  ... | true | _ | j = j
  ... | false | true | j = there j
  ... | false | false | here = here
  ... | false | false | there j = there (include-old x ys j)

  include-elim : ∀ x {z} ys → z ∈ include x ys → z ∈ x ∷ ys
  include-elim x [] i = i
  include-elim x {z} (y ∷ ys) = go (x =? y) (key x <ᵇ key y) (include-elim x ys)
    where
    swap : z ∈ x ∷ ys → z ∈ x ∷ y ∷ ys
    swap here = here
    swap (there i) = there (there i)

    go : ∀ same first → (z ∈ include x ys → z ∈ x ∷ ys) →
      z ∈ (if same then y ∷ ys else if first then x ∷ y ∷ ys else y ∷ include x ys) → z ∈ x ∷ y ∷ ys
    go true _ _ i = there i
    go false true _ i = i
    go false false _ here = there here
    go false false rest (there i) = swap (rest i)

addIf : Bool → Nat → List Nat → List Nat
addIf b x set = if b then include id x set else set

add-new : ∀ {b} x set → So b → So (x ∈? addIf b x set)
add-new x set refl = ∈?-complete (include-new id x set)

add-old : ∀ b x set y → So (y ∈? set) → So (y ∈? addIf b x set)
add-old true x set y ok = ∈?-complete (include-old id x set (∈?-sound y set ok))
add-old false _ _ _ ok = ok

add-elim : ∀ b x set y → So (y ∈? addIf b x set) → (So b × x ≡ y) ⊎ So (y ∈? set)
add-elim false _ _ _ ok = inr ok
add-elim true x set y ok with include-elim id x set (∈?-sound y _ ok)
... | here = inl (refl , refl)
... | there i = inr (∈?-complete i)

Table : Set → Set
Table V = List (Nat × V)

put : {V : Set} → Nat → V → Table V → Table V
put k v [] = (k , v) ∷ []
put k v ((j , w) ∷ rest) =
  if j == k then (k , v) ∷ rest
  else if k <ᵇ j then (k , v) ∷ (j , w) ∷ rest
  else (j , w) ∷ put k v rest

module _ {V : Set} (default : Nat → V) where

  get : Table V → Nat → V
  get [] k = default k
  get ((j , v) ∷ rest) k = if j == k then v else get rest k

  get-put : ∀ k v table i → get (put k v table) i ≡ (if k == i then v else get table i)
  get-put k v [] i = refl
  get-put k v ((j , w) ∷ rest) i with j == k in same | k <ᵇ j
  ... | false | true = refl
  ... | true | _ rewrite ==-sound j k same with k == i
  ...   | true = refl
  ...   | false = refl
  get-put k v ((j , w) ∷ rest) i | false | false rewrite get-put k v rest i with j == i in at
  ...   | false = refl
  ...   | true rewrite ==-sound j i at | ==-sym k i | same = refl

  put-cases : ∀ (P : V → Set) k v table i → (k ≡ i → P v) → (k ≢ i → P (get table i)) →
    P (get (put k v table) i)
  put-cases P k v table i new old rewrite get-put k v table i with k == i in same
  ... | true = new (==-sound k i same)
  ... | false = old λ equal → clash (=?-complete equal) same

  defaults : List Nat → Table V
  defaults = map λ k → k , default k

  get-defaults : ∀ keys i → get (defaults keys) i ≡ default i
  get-defaults [] i = refl
  get-defaults (k ∷ keys) i with k == i in same
  ... | true = cong default (==-sound k i same)
  ... | false = get-defaults keys i

  private
    without : Nat → Table V → Table V
    without k = filter λ (j , _) → not (j == k)

    get-without : ∀ k table i → get (without k table) i ≡ (if k == i then default i else get table i)
    get-without k [] i with k == i
    ... | true = refl
    ... | false = refl
    get-without k ((j , w) ∷ rest) i with j == k in same
    ... | true rewrite get-without k rest i | ==-sound j k same with k == i
    ...   | true = refl
    ...   | false = refl
    get-without k ((j , w) ∷ rest) i | false rewrite get-without k rest i with j == i in at
    ...   | false = refl
    ...   | true rewrite ==-sound j i at | ==-sym k i | same = refl

  -- A default value is not listed.
  setIf : {{Eq V}} → Bool → Nat → V → Table V → Table V
  setIf b k v table = if b then (if v =? default k then without k table else put k v table) else table

  set-cases : ∀ {{_ : Eq V}} (P : V → Set) b k v table i → (So b → k ≡ i → P v) →
    ((So b → k ≢ i) → P (get table i)) → P (get (setIf b k v table) i)
  set-cases P false k v table i new old = old λ ()
  set-cases P true k v table i new old with v =? default k in plain
  ... | false = put-cases P k v table i (new refl) λ differ → old λ _ → differ
  ... | true rewrite get-without k table i with k == i in same
  ...   | true = subst P (trans (=?-sound _ _ plain) (cong default (==-sound k i same)))
    (new refl (==-sound k i same))
  ...   | false = old λ _ equal → clash (=?-complete equal) same
