{-# OPTIONS --safe #-}

open import Prelude
open import Expressions

-- The reordering derivative (Definitions 3.21, 3.26 and 5.19), and Proposition 5.33.
module Expressions.Derivative (θ : Relation) where

open import Expressions.Merging
open import Expressions.Syntax
open import Expressions.Laws θ

private variable w : Word

-- What the letter may overtake.
reorderable : Nat → Expr → Expr
reorderable a = restrict λ b → θ b a

-- An expression as a list of alternatives. Brzozowski's derivative spreads sums, Antimirov's not.
alternatives : Bool → Expr → List Expr
alternatives true (e ⊕ f) = alternatives true e ++ alternatives true f
alternatives _ e = if same e 𝟘 then [] else e ∷ []

union-left : ∀ {es fs} → Union θ es w → Union θ (es ++ fs) w
union-left (e , i , x) = e , ∈-++-left i , x

union-right : ∀ es {fs} → Union θ fs w → Union θ (es ++ fs) w
union-right es (e , i , x) = e , ∈-++-right es i , x

union-split : ∀ es {fs} → Union θ (es ++ fs) w → Union θ es w ⊎ Union θ fs w
union-split es (e , i , x) with ∈-++-split es i
... | inl j = inl (e , j , x)
... | inr j = inr (e , j , x)

single-law : ∀ e → Union θ (if same e 𝟘 then [] else e ∷ []) w ⇔ ⟦ e ⟧ w
single-law e with same e 𝟘 in test
... | true rewrite same-sound e 𝟘 test = (λ { (_ , () , _) }) , λ ()
... | false = (λ { (_ , here , x) → x }) , λ x → e , here , x

alternatives-law : ∀ spread e → Union θ (alternatives spread e) w ⇔ ⟦ e ⟧ w
alternatives-law true (e ⊕ f) =
  (λ x → case union-split (alternatives true e) x of λ
    { (inl y) → inl (fst (alternatives-law true e) y)
    ; (inr y) → inr (fst (alternatives-law true f) y) }) ,
  λ { (inl y) → union-left (snd (alternatives-law true e) y)
    ; (inr y) → union-right _ (snd (alternatives-law true f) y) }
alternatives-law true 𝟘 = single-law 𝟘
alternatives-law true 𝟙 = single-law 𝟙
alternatives-law true (letter a) = single-law (letter a)
alternatives-law true (e ∙ f) = single-law (e ∙ f)
alternatives-law true (e ∥ f) = single-law (e ∥ f)
alternatives-law true (e ⋆) = single-law (e ⋆)
alternatives-law false e = single-law e

-- The first letter of a word of A* starts some round, and overtakes all the rounds before it.
star-split : ∀ {A a} → Star θ A (a ∷ w) →
  Product θ (λ u → Star θ A u × All (λ b → So (θ b a)) u) (Product θ (A ∘ (a ∷_)) (Star θ A)) w
star-split (again x s (left m)) = join (done , λ ()) (join x s m) only-right
star-split {a = a} (again x s (right h m)) with star-split s
... | join (t , g) y n =
  let _ , r , k = assoc-left n m
  in join (again x t r , merge-all {P = λ b → So (θ b a)} r h g) y k

module Parts (spread : Bool) where

  each : (Expr → Expr) → List Expr → List Expr
  each f = concatMap (alternatives spread ∘ f)

  parts : Nat → Expr → List Expr
  parts a 𝟘 = []
  parts a 𝟙 = []
  parts a (letter b) = if a == b then 𝟙 ∷ [] else []
  parts a (e ⊕ f) = parts a e ++ parts a f
  parts a (e ∙ f) = each (λ d → seq d f) (parts a e) ++ each (seq (reorderable a e)) (parts a f)
  parts a (e ∥ f) = each (λ d → par d f) (parts a e) ++ each (par e) (parts a f)
  parts a (e ⋆) = each (λ d → seq (reorderable a (e ⋆)) (seq d (e ⋆))) (parts a e)

  each-sound : ∀ f es → Union θ (each f es) w → Any (λ d → ⟦ f d ⟧ w) es
  each-sound f es (g , i , x) =
    let d , j , k = ∈-concatMap-split (alternatives spread ∘ f) es i
    in d , j , fst (alternatives-law spread (f d)) (g , k , x)

  each-complete : ∀ f {d es} → d ∈ es → ⟦ f d ⟧ w → Union θ (each f es) w
  each-complete f {d} i x =
    let g , j , y = snd (alternatives-law spread (f d)) x
    in g , ∈-concatMap (alternatives spread ∘ f) i j , y

  overtake : ∀ a e {B} → Product θ ⟦ reorderable a e ⟧ (B ∘ (a ∷_)) w → Product θ ⟦ e ⟧ B (a ∷ w)
  overtake a e (join x y m) = join (restrict-sound _ e x) y (right (restrict-allowed _ e x) m)

  parts-sound : ∀ a e → Union θ (parts a e) w → ⟦ e ⟧ (a ∷ w)
  parts-sound a 𝟘 (_ , () , _)
  parts-sound a 𝟙 (_ , () , _)
  parts-sound a (letter b) x with a == b in test | x
  ... | true | _ , here , refl = cong (_∷ []) (==-sound a b test)
  parts-sound a (e ⊕ f) x with union-split (parts a e) x
  ... | inl y = inl (parts-sound a e y)
  ... | inr y = inr (parts-sound a f y)
  parts-sound a (e ∙ f) x with union-split (each (λ d → seq d f) (parts a e)) x
  ... | inl y = let d , i , z = each-sound (λ d → seq d f) (parts a e) y in
    case fst (seq-law d f) z of λ { (join u v m) → join (parts-sound a e (d , i , u)) v (left m) }
  ... | inr y = let d , i , z = each-sound (seq (reorderable a e)) (parts a f) y in
    overtake a e
      (product-map id (λ v → parts-sound a f (d , i , v)) (fst (seq-law (reorderable a e) d) z))
  parts-sound a (e ∥ f) x with union-split (each (λ d → par d f) (parts a e)) x
  ... | inl y = let d , i , z = each-sound (λ d → par d f) (parts a e) y in
    case fst (par-law d f) z of λ { (join u v m) → join (parts-sound a e (d , i , u)) v (left m) }
  ... | inr y = let d , i , z = each-sound (par e) (parts a f) y in
    case fst (par-law e d) z of λ
      { (join u v m) → join u (parts-sound a f (d , i , v)) (right (λ _ → refl) m) }
  parts-sound a (e ⋆) x =
    let d , i , z = each-sound (λ d → seq (reorderable a (e ⋆)) (seq d (e ⋆))) (parts a e) x
        round : ∀ {v} → ⟦ seq d (e ⋆) ⟧ v → ⟦ e ⋆ ⟧ (a ∷ v)
        round y = case fst (seq-law d (e ⋆)) y of λ
          { (join u s m) → again (parts-sound a e (d , i , u)) s (left m) }
        split = product-map id round (fst (seq-law (reorderable a (e ⋆)) (seq d (e ⋆))) z)
    in case overtake a (e ⋆) {⟦ e ⋆ ⟧} split of λ { (join s t m) → star-append s t m }

  parts-complete : ∀ a e → ⟦ e ⟧ (a ∷ w) → Union θ (parts a e) w
  parts-complete a (letter b) refl rewrite ==-refl a = 𝟙 , here , refl
  parts-complete a (e ⊕ f) (inl x) = union-left (parts-complete a e x)
  parts-complete a (e ⊕ f) (inr x) = union-right _ (parts-complete a f x)
  parts-complete a (e ∙ f) (join x y (left m)) =
    let d , i , z = parts-complete a e x
    in union-left (each-complete (λ d → seq d f) i (snd (seq-law d f) (join z y m)))
  parts-complete a (e ∙ f) (join x y (right h m)) =
    let d , i , z = parts-complete a f y
    in union-right _ (each-complete (seq (reorderable a e)) i
      (snd (seq-law (reorderable a e) d) (join (restrict-complete _ e x h) z m)))
  parts-complete a (e ∥ f) (join x y (left m)) =
    let d , i , z = parts-complete a e x
    in union-left (each-complete (λ d → par d f) i (snd (par-law d f) (join z y m)))
  parts-complete a (e ∥ f) (join x y (right _ m)) =
    let d , i , z = parts-complete a f y
    in union-right _ (each-complete (par e) i (snd (par-law e d) (join x z m)))
  parts-complete a (e ⋆) x with star-split x
  ... | join (s , h) (join y t n) m =
    let d , i , z = parts-complete a e y
    in each-complete (λ d → seq (reorderable a (e ⋆)) (seq d (e ⋆))) i
      (snd (seq-law (reorderable a (e ⋆)) (seq d (e ⋆)))
        (join (restrict-complete _ (e ⋆) s h) (snd (seq-law d (e ⋆)) (join z t n)) m))
