{-# OPTIONS --safe #-}

-- The checkers for member, non-member and derived, and their soundness.
module Expressions.Membership where

open import Prelude
open import Expressions
open import Expressions.Merging
open import Expressions.Syntax
import Expressions.Laws
import Expressions.Derivative
import Expressions.Inclusion

-- The derivation is replayed, and builds the proof as it goes. Each letter carries its position in
-- the word, which only says how to merge.
module Member (θ : Relation) where
  open Expressions.Laws θ using (⟦_⟧)

  Placed : (Word → Set) → Set
  Placed A = ∃ λ (xs : List (Nat × Nat)) → A (map snd xs)

  merge : ∀ ρ xs ys → Maybe (Placed (Merge ρ (map {Nat × Nat} snd xs) (map {Nat × Nat} snd ys)))
  merge ρ [] ys = just (ys , only-right)
  merge ρ (x ∷ xs) = go
    where
    go : ∀ ys → Maybe (Placed (Merge ρ (map snd (x ∷ xs)) (map {Nat × Nat} snd ys)))
    go [] = just (x ∷ xs , only-left)
    go (y ∷ ys) =
      if fst x <ᵇ fst y then (merge ρ xs (y ∷ ys) >>= λ (zs , m) → just (x ∷ zs , left m))
      else (case decide (all (λ a → ρ a (snd y)) (map snd (x ∷ xs))) of λ
        { (inl p) → go ys >>= λ (zs , m) → just (y ∷ zs , right (all-sound _ _ p) m)
        ; (inr _) → nothing })

  -- The choices and the positions that have not been read yet.
  Input : Set
  Input = List Nat × List Nat

  Reader : (Word → Set) → Set
  Reader A = Input → Maybe (Placed A × Input)

  via : ∀ A B → (∀ {w} → A w → B w) → Reader A → Reader B
  via _ _ f read input = read input >>= λ ((xs , x) , more) → just ((xs , f x) , more)

  both : ∀ ρ A B → Reader A → Reader B → Reader (Product ρ A B)
  both ρ _ _ one two input =
    one input >>= λ ((xs , x) , middle) →
    two middle >>= λ ((ys , y) , more) →
    merge ρ xs ys >>= λ (zs , m) → just ((zs , join x y m) , more)

  repeat : ∀ A → Reader A → Nat → Reader (Star θ A)
  repeat A read zero input = just (([] , done) , input)
  repeat A read (suc n) = via (Product θ A (Star θ A)) (Star θ A)
    (λ { (join x s m) → again x s m }) (both θ A (Star θ A) read (repeat A read n))

  replay : ∀ e → Reader (Language θ e)
  replay 𝟙 input = just (([] , refl) , input)
  replay (letter a) (cs , p ∷ ps) = just (((p , a) ∷ [] , refl) , cs , ps)
  replay (e ⊕ f) (0 ∷ cs , ps) = via ⟦ e ⟧ ⟦ e ⊕ f ⟧ inl (replay e) (cs , ps)
  replay (e ⊕ f) (1 ∷ cs , ps) = via ⟦ f ⟧ ⟦ e ⊕ f ⟧ inr (replay f) (cs , ps)
  replay (e ∙ f) input = both θ ⟦ e ⟧ ⟦ f ⟧ (replay e) (replay f) input
  replay (e ∥ f) input = both always ⟦ e ⟧ ⟦ f ⟧ (replay e) (replay f) input
  replay (e ⋆) (n ∷ cs , ps) = repeat ⟦ e ⟧ (replay e) n (cs , ps)
  replay _ _ = nothing

  check : Expr → Word → Input → Bool
  check e w input = maybe false (λ ((xs , _) , _) → map snd xs =? w) (replay e input)

  sound : ∀ e w input → So (check e w input) → Language θ e w
  sound e w input p with replay e input
  ... | just ((xs , x) , _) = subst (Language θ e) (=?-sound (map snd xs) w p) x

-- Sets of derivatives, with steps between them. The word leads from set 0 to a set in which
-- nothing is nullable.
module NonMember (θ : Relation) (sets : List (List Expr)) where
  open Expressions.Laws θ
  open Expressions.Derivative.Parts θ false
  open Expressions.Inclusion θ
  open import Prelude.Map {Nat × Nat} (λ (q , a) → q * 31 + a)

  closed : (Nat × Nat) × Nat → Bool
  closed ((q , a) , r) = all (λ e → allCovered (parts a e) (row sets r)) (row sets q)

  stuck : Map Nat → Nat → Word → Bool
  stuck steps q [] = not (any nullable (row sets q))
  stuck steps q (a ∷ w) = maybe (null (row sets q)) (λ r → stuck steps r w) (lookup (q , a) steps)

  stuck-sound : ∀ steps → So (all closed steps) →
    ∀ q w → So (stuck (fromList steps) q w) → ¬ Union θ (row sets q) w
  stuck-sound steps ok q [] p (e , i , x) =
    not-elim p (any-complete nullable i (nullable-complete e x))
  stuck-sound steps ok q (a ∷ w) p (e , i , x) with lookup (q , a) (fromList steps) in found
  ... | nothing = nonempty i p
    where
    nonempty : ∀ {es} → e ∈ es → ¬ So (null es)
    nonempty here ()
    nonempty (there _) ()
  ... | just r =
    let step = all-sound closed steps ok (fromList-sound (q , a) steps found)
        next = all-sound (λ e → allCovered (parts a e) (row sets r)) (row sets q) step i
    in stuck-sound steps ok r w p
      (allCovered-sound (parts a e) (row sets r) next (parts-complete a e x))

  keyed : List (Nat × Nat × Nat) → List ((Nat × Nat) × Nat)
  keyed = map λ (q , a , r) → (q , a) , r

  check : Expr → Word → List (Nat × Nat × Nat) → Bool
  check e w steps =
    covered (simplify e) (row sets 0) ∧ stuck (fromList (keyed steps)) 0 w ∧ all closed (keyed steps)

  sound : ∀ e w steps → So (check e w steps) → ¬ Language θ e w
  sound e w steps p x =
    let start , more = ∧-split (covered (simplify e) (row sets 0)) p
        ends , ok = ∧-split (stuck (fromList (keyed steps)) 0 w) more
    in stuck-sound (keyed steps) ok 0 w ends
      (covered-sound (simplify e) (row sets 0) start (snd (simplify-law e) x))

-- The listed expressions hold what may follow the word.
module Derived (θ : Relation) (spread : Bool) where
  open Expressions.Laws θ
  open Expressions.Derivative θ using (alternatives; alternatives-law)
  open Expressions.Derivative.Parts θ spread
  open Expressions.Inclusion θ

  distinct : List Expr → List Expr
  distinct [] = []
  distinct (e ∷ es) = if any (same e) es then distinct es else e ∷ distinct es

  distinct-law : ∀ {e} es → e ∈ distinct es ⇔ e ∈ es
  distinct-law [] = id , id
  distinct-law {e} (f ∷ es) with any (same f) es in test
  ... | false =
    (λ { here → here ; (there i) → there (fst (distinct-law es) i) }) ,
    λ { here → here ; (there i) → there (snd (distinct-law es) i) }
  ... | true = let g , j , q = any-sound (same f) es test in
    there ∘ fst (distinct-law es) ,
    λ { here → snd (distinct-law es) (subst (_∈ es) (sym (same-sound f g q)) j)
      ; (there i) → snd (distinct-law es) i }

  along : Word → List Expr → List Expr
  along [] es = es
  along (a ∷ u) es = along u (distinct (concatMap (parts a) es))

  along-sound : ∀ u es {v} → Union θ (along u es) v → Union θ es (u ++ v)
  along-sound [] es x = x
  along-sound (a ∷ u) es x =
    let d , i , y = along-sound u (distinct (concatMap (parts a) es)) x
        e , j , k = ∈-concatMap-split (parts a) es (fst (distinct-law _) i)
    in e , j , parts-sound a e (d , k , y)

  along-complete : ∀ u es {v} → Union θ es (u ++ v) → Union θ (along u es) v
  along-complete [] es x = x
  along-complete (a ∷ u) es (e , i , x) =
    let d , j , y = parts-complete a e x
    in along-complete u _ (d , snd (distinct-law _) (∈-concatMap (parts a) i j) , y)

  derive : Expr → Word → List Expr
  derive e u = along u (alternatives spread (simplify e))

  within-derivative : ∀ e u ds → So (allCovered (map simplify ds) (derive e u)) →
    ∀ v → Union θ ds v → Language θ e (u ++ v)
  within-derivative e u ds p v (d , i , x) =
    fst (simplify-law e) (fst (alternatives-law spread (simplify e)) (along-sound u _
      (allCovered-sound (map simplify ds) (derive e u) p
        (simplify d , ∈-map simplify i , snd (simplify-law d) x))))

  check : Expr → Word → List Expr → Bool
  check e u ds =
    allCovered (map simplify ds) (derive e u) ∧ allCovered (derive e u) (map simplify ds)

  sound : ∀ e u ds → So (check e u ds) → ∀ v → Union θ ds v ⇔ Language θ e (u ++ v)
  sound e u ds p v = within-derivative e u ds (∧-left below p) v , complete
    where
    below = allCovered (map simplify ds) (derive e u)

    complete : Language θ e (u ++ v) → Union θ ds v
    complete x with allCovered-sound (derive e u) (map simplify ds) (∧-right below p)
      (along-complete u _ (snd (alternatives-law spread (simplify e)) (snd (simplify-law e) x)))
    ... | _ , i , y with ∈-map-split simplify ds i
    ... | d , j , refl = d , j , fst (simplify-law d) y
